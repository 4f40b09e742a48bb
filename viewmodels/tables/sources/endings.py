"""The endings of files that hold tables, which the window needs before it needs any reader."""

NOT_DELIMITED = (
    *(".xls", ".xlsx", ".xlsm", ".ods", ".npy", ".npz", ".mat"),
    *(".vtk", ".vtu", ".vtp", ".vti", ".vts", ".vtr"),
    # These cannot be read, but are listed so that the refusal can say what to do.
    *(".xlsb", ".fods", ".numbers", ".h5", ".hdf5", ".vtkhdf", ".nc", ".cgns", ".parquet", ".tdms"),
    *(".szplt", ".vc7", ".opj", ".opju"),
    *(".vtm", ".pvd", ".pvtu", ".pvtp", ".pvti", ".pvts", ".pvtr"),
)
ENDINGS = (
    *(".csv", ".tsv", ".txt", ".dat", ".tab", ".prn", ".asc", ".vec", ".v3d", ".tec", ".plt"),
    *(".xy", ".raw", ".lvm"),
    *NOT_DELIMITED,
)
