package dev.lockstep.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** An SVG file that {@code check --draw} wrote. Reading it fails unless it is well formed. */
record Picture(Document svg) {
  static Picture read(Path file) throws Exception {
    return new Picture(
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile()));
  }

  List<String> lines() throws XPathExpressionException {
    return select("//text");
  }

  List<String> spans(String tone) throws XPathExpressionException {
    return select("//tspan[@class='" + tone + "']");
  }

  /** Returns the text of all that an XPath finds. */
  List<String> select(String path) throws XPathExpressionException {
    NodeList found =
        (NodeList)
            XPathFactory.newInstance().newXPath().evaluate(path, svg, XPathConstants.NODESET);
    return IntStream.range(0, found.getLength())
        .mapToObj(i -> found.item(i).getTextContent())
        .toList();
  }
}
