"""What makes a site of the manual: Sphinx extensions, and the list of what is public."""
