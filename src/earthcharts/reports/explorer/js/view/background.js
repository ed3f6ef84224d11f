// Long computations in short slices, so that the page answers input between them.
//
// The work is a generator. It yields nothing where it may be paused, yields a value as a rough preview, and returns
// the result. A page that is opened from disk cannot rely on a worker.

/**
 * @template T
 * @typedef {Generator<T | undefined, T, void>} Work
 */

/** Milliseconds: the slice that runs at once, within the frame of an input, and each later slice. */
const SLICE = { first: 3, later: 8 };

/**
 * Return a task that computes one thing at a time. A new request discards the old work and its result, so that what
 * the task returns is never stale.
 * @template T
 * @param {() => void} onProgress Called when a later slice gives a preview or the result.
 */
export function backgroundTask(onProgress) {
  let key = "";
  /** @type {Work<T> | null} */
  let work = null;
  /** @type {T | undefined} */
  let value;
  let timer = 0;

  /** @param {number} milliseconds */
  function runFor(milliseconds) {
    clearTimeout(timer);
    const deadline = performance.now() + milliseconds;
    while (work && (milliseconds === Number.POSITIVE_INFINITY || performance.now() < deadline)) {
      const step = work.next();
      value = step.value ?? value;
      if (step.done) work = null;
    }
    if (work) timer = setTimeout(resume);
  }

  function resume() {
    const before = value;
    runFor(SLICE.later);
    if (value !== before) onProgress();
  }

  return {
    /**
     * Return the result for `newKey`, or its preview, or undefined. The work starts if the key is new.
     * @param {string} newKey Names everything on which the result depends.
     * @param {() => Work<T>} start
     * @param {boolean} wait Whether to finish the work before returning.
     */
    request(newKey, start, wait) {
      const isNew = newKey !== key;
      if (isNew) [key, work, value] = [newKey, start(), undefined];
      if (isNew || wait) runFor(wait ? Number.POSITIVE_INFINITY : SLICE.first);
      return { value, isDone: !work };
    },
    cancel() {
      clearTimeout(timer);
      [key, work, value] = ["", null, undefined];
    },
  };
}

/**
 * Apply a function to each item, with a pause after each.
 * @template A, B
 * @param {A[]} items
 * @param {(item: A) => B} compute
 * @returns {Generator<undefined, B[], void>}
 */
export function* mapWithPauses(items, compute) {
  const results = [];
  for (const item of items) {
    results.push(compute(item));
    yield;
  }
  return results;
}
