// From the samples and the kernel's matrices to the numbers that are drawn.
// A vector is {re, im}, where im is null if it is real. Text in the place of a matrix or of a
// result says why the model has none.

const ROUNDING = 1e-9;

export const isReason = (part) => typeof part === "string";

/** Return what the kernel sent, with each run of bytes as an array of numbers. */
export function unpacked(part) {
  if (ArrayBuffer.isView(part)) {
    // A copy, since the bytes need not begin at a multiple of eight.
    return new Float64Array(part.buffer.slice(part.byteOffset, part.byteOffset + part.byteLength));
  }
  if (Array.isArray(part)) return part.map(unpacked);
  if (part === null || typeof part !== "object") return part;
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, unpacked(value)]));
}

export const peak = (values) => Math.max(0, ...values.map(Math.abs));
const moduli = ({ re, im }) => re.map((value, l) => Math.hypot(value, im?.[l] ?? 0));
const norm = (vector) => Math.hypot(...moduli(vector));

/** Return the matrix, or the transpose of a square one, times a vector. */
function times(matrix, vector, isTransposed = false) {
  const n = vector.re.length;
  const [re, im] = [Array(matrix.rows).fill(0), Array(matrix.rows).fill(0)];
  for (let k = 0; k < matrix.rows; k++) {
    for (let l = 0; l < n; l++) {
      const entry = isTransposed ? l * n + k : k * n + l;
      const [a, b] = [matrix.re[entry], matrix.im?.[entry] ?? 0];
      const [c, d] = [vector.re[l], vector.im?.[l] ?? 0];
      re[k] += a * c - b * d;
      im[k] += a * d + b * c;
    }
  }
  const isReal = peak(im) <= ROUNDING * Math.max(peak(re), peak(vector.re));
  return { re, im: isReal ? null : im };
}

/** Compare the step across a boundary with the mean step between the samples. */
function boundary(outside, nearest, samples, end) {
  const gap = Math.hypot(outside.re[nearest] - samples[end], outside.im?.[nearest] ?? 0);
  if (gap <= ROUNDING * peak(samples)) return { gap: 0, isJump: false };
  const steps = samples.slice(1).map((value, l) => Math.abs(value - samples[l]));
  return { gap, isJump: gap > (2 * steps.reduce((sum, step) => sum + step)) / steps.length };
}

function extension(column, s) {
  const n = s.re.length;
  const beyond = (matrix, nearest, end) => {
    if (isReason(matrix)) return matrix;
    const outside = times(matrix, s);
    return { ...outside, ...boundary(outside, nearest, s.re, end) };
  };
  return {
    before: beyond(column.before, column.before.rows - 1, 0),
    after: beyond(column.after, 0, n - 1),
  };
}

/** Return the spectrum, and the signal rebuilt from as many whole bands as `keep` allows. */
function spectral({ form, forward, inverse, bands }, s, keep) {
  const coefficients = times(forward, s);
  const kept = new Set();
  for (const rows of bands) {
    if (kept.size + rows.length > keep) break;
    rows.forEach((k) => kept.add(k));
  }
  const low = (part) => part && part.map((value, k) => (kept.has(k) ? value : 0));
  const rebuilt = times(inverse, { re: low(coefficients.re), im: low(coefficients.im) });
  const missed = { re: rebuilt.re.map((value, l) => value - s.re[l]), im: rebuilt.im };
  const error = norm(missed) / (norm(s) || 1);
  return {
    form,
    coefficients,
    heights: moduli(coefficients),
    order: bands.flat(),
    kept,
    rebuilt,
    error,
  };
}

/** Return all that one column shows. */
export function analysed(column, { samples, keep, filter, isStencil }) {
  const s = { re: samples, im: null };
  const found = column.filters[filter];
  return {
    column,
    ...extension(column, s),
    spectrum: isReason(column.spectral) ? column.spectral : spectral(column.spectral, s, keep),
    filtered: isReason(found) ? found : { h: found.h, ...times(found.matrix, s, isStencil) },
  };
}

/** Return the least and the greatest value that a sample can be dragged to. */
export function reach(columns, samples) {
  const size = peak(samples);
  const outside = columns
    .flatMap((column) => Object.values(extension(column, { re: samples, im: null })))
    .flatMap((part) => (isReason(part) ? [] : [...part.re, ...(part.im ?? [])]))
    // An extension that grows must not flatten the samples.
    .map((value) => Math.max(-2 * size, Math.min(2 * size, value)));
  const isUnit = size === 0 || (size > 0.25 && size <= 1);
  const values = [0, ...samples, ...outside, ...(isUnit ? [-1, 1] : [])];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return [low - (high - low) / 10, high + (high - low) / 10];
}
