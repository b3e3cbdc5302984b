/**
 * Tiny loops over float arrays, in the form that HotSpot turns into vector instructions. They
 * depend on nothing.
 */
@NullMarked
package shiftable.internal.loops;

import org.jspecify.annotations.NullMarked;
