/**
 * Chooses a filter's settings by Stein's unbiased risk estimate on a sample of the image. Uses the
 * filters' operators and the noise package.
 */
@NullMarked
package shiftable.internal.tuning;

import org.jspecify.annotations.NullMarked;
