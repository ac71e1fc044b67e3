"""Pictures of signal models."""
