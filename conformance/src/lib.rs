//! The `epdsim` command is this package's product. Its library holds nothing.
