//! Threads with room for the compiler's recursion. A Java thread has 1 MiB, and an overflow kills the JVM.

use std::io;
use std::num::NonZero;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Builder};

const STACK_BYTES: usize = 64 << 20;

/// Each thread reserves its stack and an allocator's arena, which counts where address space is capped.
const MOST_THREADS: usize = 4;

fn builder() -> Builder {
    Builder::new().name("restory".to_owned()).stack_size(STACK_BYTES)
}

/// The result of `work`, or the message of its panic.
pub fn catching<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic without a message").to_owned()
    })
}

/// As `catching`, on a new thread if one can start.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<Result<T, String>> {
    thread::scope(|scope| {
        let thread = builder().spawn_scoped(scope, || catching(work))?;
        Ok(thread.join().unwrap_or_else(|panic| resume_unwind(panic)))
    })
}

/// Maps `items` in parallel and keeps their order. The calling thread works too, so it needs a large stack.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .map_while(|index| Some((index, work(items.get(index)?))))
            .collect::<Vec<_>>()
    };
    let threads = thread::available_parallelism().map_or(1, NonZero::get).min(MOST_THREADS).min(items.len());
    let mut results = thread::scope(|scope| {
        // A thread that cannot start leaves its share to the others.
        let others: Vec<_> = (1..threads).filter_map(|_| builder().spawn_scoped(scope, take_turns).ok()).collect();
        let mut results = take_turns();
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| resume_unwind(panic)));
        }
        results
    });
    results.sort_unstable_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_the_order_of_their_items() {
        let items: Vec<usize> = (0..10_000).collect();
        assert_eq!(map(&items, |item| *item), items);
    }

    #[test]
    fn a_panic_on_any_thread_comes_back_as_its_message() {
        let outcome = on_large_stack(|| map(&[1, 2, 3], |item| assert!(*item != 2, "item {item}")));
        assert_eq!(outcome.unwrap(), Err("item 2".to_owned()));
    }
}
