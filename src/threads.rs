//! Threads whose stacks are deep enough for the most deeply nested expression that we accept.

use crate::error::{Error, Result};
use crate::limits;

/// Runs `work`, and whatever it does in parallel, on such threads.
pub fn with_threads<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let builder = || rayon::ThreadPoolBuilder::new().stack_size(limits::STACK_BYTES);
    let pool = builder().build().or_else(|_| builder().num_threads(1).use_current_thread().build());
    pool.map_err(|cause| Error::new(format!("cannot start threads: {cause}")))?.install(work)
}
