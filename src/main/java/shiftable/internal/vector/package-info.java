/**
 * The shiftable filter with several guide values for each pixel, and coarse non-local means on top
 * of it. Uses the expansion, smooth, range and block packages.
 */
@NullMarked
package shiftable.internal.vector;

import org.jspecify.annotations.NullMarked;
