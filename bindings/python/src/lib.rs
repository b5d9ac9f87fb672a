//! `epdsim._native`: the virtual board and the end of a run, for the Python package round it.
//! `python/epdsim/_native.pyi` describes it as Python sees it.

mod board;
mod panel;
mod process;
mod run;
mod session;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyType;

fn value_error(error: epdsim::Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// Tells the interpreter that the dictionary of a built-in type was edited.
#[pyfunction]
#[allow(unsafe_code)]
fn type_changed(kind: &Bound<'_, PyType>) {
    // SAFETY: `kind` is a live type object, and `Bound` proves that this thread holds the interpreter.
    unsafe { pyo3::ffi::PyType_Modified(kind.as_type_ptr()) }
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<board::Board>()?;
    module.add_class::<panel::Panel>()?;
    module.add_class::<run::Run>()?;
    module.add_function(wrap_pyfunction!(type_changed, module)?)
}
