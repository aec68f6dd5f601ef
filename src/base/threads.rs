use std::thread::JoinHandle;

/// Room for the deepest recursion that the nesting and length limits allow.
pub const STACK_BYTES: usize = 32 << 20;

/// Starts a thread on which any input within the limits can be processed.
pub fn spawn_worker<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> std::io::Result<JoinHandle<T>> {
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work)
}
