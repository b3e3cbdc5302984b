/** Spatial filters on a block whose cost for each pixel does not grow with their size. */
@NullMarked
package shiftable.internal.smooth;

import org.jspecify.annotations.NullMarked;
