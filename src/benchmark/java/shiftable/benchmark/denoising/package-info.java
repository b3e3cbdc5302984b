/** The quality and speed of the denoising filters, beside OpenCV and scikit-image. */
@NullMarked
package shiftable.benchmark.denoising;

import org.jspecify.annotations.NullMarked;
