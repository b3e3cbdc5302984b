/**
 * Image files: reads TIFF, PNG and JPEG as lazy ImgLib2 images, and writes them part by part under
 * a temporary name. Knows nothing of commands or flags.
 */
@NullMarked
package shiftable.cli.internal.io;

import org.jspecify.annotations.NullMarked;
