/**
 * The bilateral filter's definition, the methods that keep the accuracy promise, and the choice
 * between them.
 */
@NullMarked
package shiftable.internal.bilateral;

import org.jspecify.annotations.NullMarked;
