import java.util.BitSet;
import java.util.Optional;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.code.Code;
import org.binsense.api.code.CodeFactory;
import org.osgi.service.component.annotations.Component;

/** The shortest code. Try it with: --plugins examples --set code=repetition */
@Component(property = {"name=repetition", "description=Repeats the message to fill the slot."})
public final class Repetition implements CodeFactory {
  @Override
  public Code design(int bits, int uses, double snr, Parameters parameters) {
    if (uses < bits) {
      throw new UnsuitableException("it needs a channel use for each bit; lower k");
    }
    return new Code() {
      @Override
      public double[] encode(BitSet message) {
        double[] codeword = new double[uses];
        for (int use = 0; use < uses; use++) {
          codeword[use] = message.get(use % bits) ? 1 : -1;
        }
        return codeword;
      }

      @Override
      public Optional<BitSet> decode(double[] received) {
        var message = new BitSet(bits);
        for (int bit = 0; bit < bits; bit++) {
          double sum = 0;
          for (int use = bit; use < uses; use += bits) {
            sum += received[use];
          }
          message.set(bit, sum > 0);
        }
        return Optional.of(message);
      }
    };
  }
}
