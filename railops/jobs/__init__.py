"""Work done away from the desk: nightly checks, signing, archives and large exports."""
