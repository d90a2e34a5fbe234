package org.binsense.matrix.gallager;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Gallager's ensemble (1962): each round deals all columns at random into its own rows. */
@Component(property = "name=gallager")
@Designate(ocd = Gallager.Config.class)
public final class Gallager implements MatrixFactory {
  @ObjectClassDefinition(description = "Sparse 0/1 matrix from Gallager's LDPC ensemble.")
  @interface Config {
    @AttributeDefinition(description = "Ones in each column.", min = "1")
    int degree() default 16;
  }

  @Override
  public SensingMatrix draw(int rows, int columns, Parameters parameters, RandomGenerator random) {
    int degree = parameters.as(Config.class).degree();
    if (rows % degree != 0) {
      throw new UnsuitableException("degree", "the degree must divide the rows");
    }
    int[][] rowsOfColumn = new int[columns][degree];
    int[] order = new int[columns];
    Arrays.setAll(order, column -> column);
    int rowsPerRound = rows / degree;
    for (int round = 0; round < degree; round++) {
      for (int place = 0; place < columns; place++) {
        int other = place + random.nextInt(columns - place);
        int column = order[other];
        order[other] = order[place];
        order[place] = column;
        rowsOfColumn[column][round] = round * rowsPerRound + place % rowsPerRound;
      }
    }
    return SparseMatrix.ofOnes(rows, rowsOfColumn);
  }
}
