"""Prints the shape and the entries, row by row, that SciPy or NumPy finds in each file."""

import sys

import numpy as np
import scipy.io
import scipy.sparse

for name in sys.argv[1:]:
    if name.endswith((".mtx", ".mtx.gz")):
        array = scipy.io.mmread(name)
    elif name.endswith(".mat"):
        (array,) = (v for k, v in scipy.io.loadmat(name).items() if not k.startswith("__"))
    elif name.endswith(".npy"):
        array = np.load(name)
    elif name.endswith(".npz"):
        members = np.load(name)
        array = members["arr_0"] if "arr_0" in members else scipy.sparse.load_npz(name)
    else:
        array = np.loadtxt(name, delimiter="," if name.endswith(".csv") else "\t")
    array = array.toarray() if scipy.sparse.issparse(array) else array
    print(len(array), *(repr(float(value)) for value in array.ravel()))
