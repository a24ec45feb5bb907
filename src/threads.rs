//! Threads whose stacks are deep enough for the most deeply nested expression that we accept.

use crate::error::{Error, Result};
use crate::limits;

/// Runs `work`, and whatever it does in parallel, on such threads.
pub fn with_threads<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let builder = || {
        rayon::ThreadPoolBuilder::new()
            .stack_size(limits::STACK_BYTES)
            .start_handler(|_| reserve_heap())
    };
    let pool = builder().build().or_else(|_| builder().num_threads(1).use_current_thread().build());
    pool.map_err(|cause| Error::new(format!("cannot start threads: {cause}")))?.install(work)
}

/// glibc grows a thread's heap a page at a time and maps each large block afresh, and every such
/// call interrupts the other threads. Freeing one large block makes it keep blocks up to that size
/// in the heap; asking again then grows the heap in one go. The pages are never touched.
pub fn reserve_heap() {
    const BYTES: usize = 8 << 20;
    for _ in 0..2 {
        drop(std::hint::black_box(Vec::<u8>::with_capacity(BYTES)));
    }
}
