/**
 * Checking and printing numbers, alike in every layer. Nothing in or below this package is promised
 * to last.
 */
@NullMarked
package shiftable.internal;

import org.jspecify.annotations.NullMarked;
