// Runs long computations in short slices, so that the page answers input between them.
//
// The work is a generator. It yields nothing where it may be paused, yields a value as a rough preview, and returns
// the result. A page that is opened from disk cannot rely on a worker.

/**
 * @template T
 * @typedef {Generator<T | undefined, T, void>} Work
 */

/**
 * Milliseconds. The first slice runs within the frame of an input, and a little longer if there is no preview yet.
 * @typedef {{usual: number, withoutPreview: number}} Slice
 */
const FIRST_SLICE = { usual: 2, withoutPreview: 5 };
const LATER_SLICE = { usual: 8, withoutPreview: 8 };
const NO_LIMIT = { usual: Number.POSITIVE_INFINITY, withoutPreview: Number.POSITIVE_INFINITY };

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

  /** @param {Slice} slice */
  function run(slice) {
    clearTimeout(timer);
    const start = performance.now();
    const hasTime = () => performance.now() - start < (value === undefined ? slice.withoutPreview : slice.usual);
    while (work && (slice === NO_LIMIT || hasTime())) {
      const step = work.next();
      value = step.value ?? value;
      if (step.done) work = null;
    }
    if (work) timer = setTimeout(resume);
  }

  function resume() {
    const before = value;
    run(LATER_SLICE);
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
      if (isNew || wait) run(wait ? NO_LIMIT : FIRST_SLICE);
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
