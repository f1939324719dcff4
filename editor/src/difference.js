// The one stretch in which two texts differ.

/**
 * The least change that turns `before` into `after`.
 * @param {string} before
 * @param {string} after
 * @param {number} caret where the change should end if it could be in several places, as when `aa` loses an `a`
 */
export function difference(before, after, caret) {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  let end = 0;
  const endsAlike = () => start + end < shorter && before[before.length - 1 - end] === after[after.length - 1 - end];
  while (end < before.length - caret && endsAlike()) end++;
  while (start + end < shorter && before[start] === after[start]) start++;
  while (endsAlike()) end++;

  // A character of two units stays whole.
  if (start > 0 && (isSecondUnit(before, start) || isSecondUnit(after, start))) start--;
  if (end > 0 && isSecondUnit(before, before.length - end)) end--;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

/**
 * @param {string} text
 * @param {number} offset
 */
function isSecondUnit(text, offset) {
  return (text.charCodeAt(offset) & 0xfc00) === 0xdc00;
}
