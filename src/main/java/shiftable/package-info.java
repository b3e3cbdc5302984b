/**
 * The public API: filters and measurements on ImgLib2 images. It checks its arguments and hands the
 * work to the internal packages.
 */
@NullMarked
package shiftable;

import org.jspecify.annotations.NullMarked;
