/**
 * Estimates of noise from small tiles of an image, and the transform that evens out photon noise.
 * Uses ImgLib2 and the block package.
 */
@NullMarked
package shiftable.internal.noise;

import org.jspecify.annotations.NullMarked;
