// The eight directions, so that a sentence and an arrow name the same one.

const DIRECTIONS = [
  { arrow: "→", words: "right" },
  { arrow: "↗", words: "right and up" },
  { arrow: "↑", words: "up" },
  { arrow: "↖", words: "left and up" },
  { arrow: "←", words: "left" },
  { arrow: "↙", words: "left and down" },
  { arrow: "↓", words: "down" },
  { arrow: "↘", words: "right and down" },
];

/**
 * The one that is nearest to a move.
 * @param {number} right
 * @param {number} up
 */
export function directionOf(right, up) {
  const eighths = Math.round(Math.atan2(up, right) / (Math.PI / 4));
  return DIRECTIONS[(eighths + DIRECTIONS.length) % DIRECTIONS.length];
}
