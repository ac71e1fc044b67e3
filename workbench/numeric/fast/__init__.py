"""Transforms in O(n log n), for the models whose rows are waves.

A short FFT takes less time than the Python around it. So all that does not depend on the data is
done when a kernel is built, and SciPy's FFTs are called by their names in ``scipy.fftpack``. Those
in ``scipy.fft`` run the same code, after a search for a backend that takes as long as the FFT.
"""
