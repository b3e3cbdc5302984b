/** Finds hot and dead pixels, and tells them from real spots. */
@NullMarked
package shiftable.internal.outliers;

import org.jspecify.annotations.NullMarked;
