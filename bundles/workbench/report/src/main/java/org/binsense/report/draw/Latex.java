package org.binsense.report.draw;

import java.util.List;
import org.binsense.report.text.Texts;

/** Spells text so that LaTeX prints it and runs none of it. */
final class Latex {
  /** Prints a character in LuaLaTeX and XeLaTeX, and its code in pdfLaTeX, which would stop. */
  static final String UNICODE_MACRO =
      "\\providecommand{\\binsenseunicode}[2]{\\ifdefined\\Umathchar#1\\else#2\\fi}";

  private static final String MATH = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩµ±×·≤≥≈∞→";
  private static final List<String> MATH_NAMES =
      List.of(
          ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
                  + " tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi"
                  + " Omega mu pm times cdot leq geq approx infty to")
              .split(" "));

  /** Letters that pdfLaTeX reads from UTF-8 in any font encoding. */
  private static final String ACCENTED =
      "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝčćěłńřśšźżžČŁŠŽ";

  private Latex() {}

  static String of(String text) {
    var out = new StringBuilder();
    Texts.printable(text).codePoints().forEach(c -> out.append(of(c)));
    // Two dashes would join into a longer one.
    return out.toString().replace("--", "-{}-").replace("--", "-{}-");
  }

  private static String of(int c) {
    String plain = Character.toString(c);
    return switch (c) {
      case '#', '$', '%', '&', '_', '{', '}' -> "\\".concat(plain);
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\texttt{\\char34}";
      case '`', '[', ']' -> "{" + plain + "}";
      case '−' -> "$-$";
      case '…' -> "\\dots{}";
      default -> c < 0x80 || ACCENTED.indexOf(c) >= 0 ? plain : foreign(c);
    };
  }

  private static String foreign(int c) {
    if (MATH.indexOf(c) >= 0) {
      return "$\\" + MATH_NAMES.get(MATH.indexOf(c)) + "$";
    }
    if (c >= '₀' && c <= '₉') {
      return "$_" + (c - '₀') + "$";
    }
    return "\\binsenseunicode{" + Character.toString(c) + "}{" + Texts.codeOf(c) + "}";
  }
}
