package shiftable.internal.simd.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors that the loops use: the processor's widest, up to 512 bits.
 *
 * <p>Java compiles a call on a vector to an instruction only if it knows the vector's exact class.
 * Otherwise it guesses from the calls that it has watched, and if it has watched too few, the loop
 * stays a thousand times slower for good. So every vector that is loaded, broadcast or
 * reinterpreted is cast to {@link #FLOAT} or {@link #INT}, which costs nothing. The results of
 * arithmetic need that only where they are carried from one turn of a loop to the next and then
 * have a method called on them, and near the end of a long method. A helper around the cast would
 * not do, since Java stops inlining helpers there.
 */
final class Lanes {
  static final int BITS = Math.min(512, VectorShape.preferredShape().vectorBitSize());
  static final int COUNT = BITS / Float.SIZE;
  static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_128.withShape(VectorShape.forBitSize(BITS));
  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128.withShape(FLOATS.vectorShape());

  static final Class<? extends FloatVector> FLOAT =
      FLOATS.vectorType().asSubclass(FloatVector.class);
  static final Class<? extends IntVector> INT = INTS.vectorType().asSubclass(IntVector.class);

  private Lanes() {}
}
