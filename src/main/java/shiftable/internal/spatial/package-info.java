/** Linear smoothing of blocks. May use the blocks, the loops, the smoothers and the windows. */
@NullMarked
package shiftable.internal.spatial;

import org.jspecify.annotations.NullMarked;
