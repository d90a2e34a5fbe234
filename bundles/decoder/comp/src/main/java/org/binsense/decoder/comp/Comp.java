package org.binsense.decoder.comp;

import org.binsense.api.Parameters;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.grouptesting.Pools;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Combinatorial orthogonal matching pursuit (Aldridge, Johnson and Scarlett, "Group Testing: An
 * Information Theory Perspective", 2019, arXiv:1902.06002).
 */
@Component(property = {"name=comp", "revision=1"})
@Designate(ocd = Comp.Config.class)
public final class Comp implements DecoderFactory {
  @ObjectClassDefinition(
      description = "COMP for yes/no tests: names every item that is in no negative pool.")
  @interface Config {}

  @Override
  public Decoder prepare(SensingMatrix matrix, Parameters parameters) {
    return new EliminationDecoder(new Pools(matrix), EliminationDecoder.POSSIBLE);
  }
}
