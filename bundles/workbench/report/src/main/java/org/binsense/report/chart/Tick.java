package org.binsense.report.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.binsense.common.MessageFormats;

/**
 * A mark on an axis.
 *
 * @param text empty for a minor tick
 * @param exponent raised after the text; empty for none
 */
public record Tick(double value, String text, String exponent) {
  private static final int MAX_LABELS = 8;

  public static List<Tick> of(Axis axis) {
    List<Tick> ticks = axis.log() ? logarithmic(axis) : linear(axis);
    return ticks.stream().filter(tick -> axis.contains(tick.value)).toList();
  }

  public boolean isMinor() {
    return text.isEmpty();
  }

  private static List<Tick> linear(Axis axis) {
    double span = axis.max() - axis.min();
    for (int power = (int) Math.floor(Math.log10(span / MAX_LABELS)); ; power++) {
      for (int digit : new int[] {1, 2, 5}) {
        BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
        double size = step.doubleValue();
        if (span / size > MAX_LABELS) {
          continue;
        }
        List<Tick> ticks = new ArrayList<>();
        int letters = 0;
        for (long i = (long) Math.ceil(axis.min() / size); i * size <= axis.max(); i++) {
          Tick tick = plain(step.multiply(BigDecimal.valueOf(i)).doubleValue());
          ticks.add(tick);
          letters += tick.text.length() + 2;
        }
        if (letters <= 6 * MAX_LABELS || ticks.size() <= 3) {
          return ticks;
        }
      }
    }
  }

  private static List<Tick> logarithmic(Axis axis) {
    double decades = Math.log10(axis.max()) - Math.log10(axis.min());
    int stride = (int) Math.ceil(decades / MAX_LABELS);
    List<Tick> ticks = new ArrayList<>();
    int last = (int) Math.floor(Math.log10(axis.max()));
    for (int power = (int) Math.floor(Math.log10(axis.min())); power <= last; power++) {
      for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
        double value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power).doubleValue();
        if (decades < 2 && (digit <= 2 || digit == 5)) {
          boolean isShort = axis.min() > 5e-4 && axis.max() < 1e5;
          ticks.add(
              isShort ? plain(value) : power(value, digit == 1 ? "10" : digit + "×10", power));
        } else if (digit == 1 && power % stride == 0) {
          ticks.add(power(value, "10", power));
        } else {
          ticks.add(new Tick(value, "", ""));
        }
      }
    }
    return ticks;
  }

  private static Tick plain(double value) {
    return new Tick(value, MessageFormats.exact(value).replace('-', '−'), "");
  }

  private static Tick power(double value, String text, int power) {
    return new Tick(value, text, Integer.toString(power).replace('-', '−'));
  }
}
