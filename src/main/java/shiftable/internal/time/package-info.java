/** The mean of a frame and its neighbours in time, without whatever has moved or changed. */
@NullMarked
package shiftable.internal.time;

import org.jspecify.annotations.NullMarked;
