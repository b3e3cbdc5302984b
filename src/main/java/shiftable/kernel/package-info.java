/** The shapes of range and spatial kernels. They depend on nothing. */
@NullMarked
package shiftable.kernel;

import org.jspecify.annotations.NullMarked;
