// Fills the text fields of a PDF with PDFBox. The arguments are two paths, and then names and values in UTF-8, URL-encoded.
import java.io.File;
import java.net.URLDecoder;
import org.apache.pdfbox.pdmodel.PDDocument;

public class FillForm {
  public static void main(String[] given) throws Exception {
    try (PDDocument document = PDDocument.load(new File(given[0]))) {
      for (int at = 2; at < given.length; at += 2)
        document.getDocumentCatalog().getAcroForm().getField(given[at]).setValue(URLDecoder.decode(given[at + 1], "UTF-8"));
      document.save(given[1]);
    }
  }
}
