/** The bilateral filter's speed beside OpenCV's, timed by JMH in one run, with its errors. */
package shiftable.benchmark.bilateral;
