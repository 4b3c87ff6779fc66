import org.apache.pdfbox.preflight.PreflightDocument;
import org.apache.pdfbox.preflight.ValidationResult;
import org.apache.pdfbox.preflight.exception.SyntaxValidationException;
import org.apache.pdfbox.preflight.parser.PreflightParser;

/** Prints a line for each file: "valid", or the first thing that PDFBox holds against it as PDF/A-1b. */
class Preflight {
  static ValidationResult judge(String file) throws Exception {
    PreflightParser parser = new PreflightParser(file);
    try {
      parser.parse();
      try (PreflightDocument document = parser.getPreflightDocument()) {
        document.validate();
        return document.getResult();
      }
    } catch (SyntaxValidationException refusal) {
      return refusal.getResult();
    }
  }

  public static void main(String[] files) throws Exception {
    for (String file : files) {
      try {
        ValidationResult result = judge(file);
        String verdict = result.isValid() ? "valid" : result.getErrorsList().get(0).getDetails();
        System.out.println(verdict.replaceAll("\\s+", " "));
      } catch (NullPointerException crash) {
        // XmpBox takes some members of an extension schema for granted.
        System.out.println("unreadable");
      }
    }
  }
}
