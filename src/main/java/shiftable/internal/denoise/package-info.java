/**
 * The denoiser's Wiener filters, which refine the result of non-local means. May use non-local
 * means, the noise model, the smoothers, the blocks and the back end.
 */
@NullMarked
package shiftable.internal.denoise;

import org.jspecify.annotations.NullMarked;
