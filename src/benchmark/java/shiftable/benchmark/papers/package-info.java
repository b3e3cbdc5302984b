/** The four papers' tables beside our figures, with Porikli's filters as their baselines. */
@NullMarked
package shiftable.benchmark.papers;

import org.jspecify.annotations.NullMarked;
