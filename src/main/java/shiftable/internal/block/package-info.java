/**
 * The block scheduler that serves every filter: blocks with a halo, threads, in-place safety,
 * progress and cancellation. It uses ImgLib2 and nothing else of this project.
 */
@NullMarked
package shiftable.internal.block;

import org.jspecify.annotations.NullMarked;
