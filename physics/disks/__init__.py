"""Two counter-rotating disks, by a Fourier series in bipolar coordinates."""
