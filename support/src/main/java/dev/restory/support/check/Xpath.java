package dev.restory.support.check;

import dev.restory.support.http.Exchange;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.namespace.NamespaceContext;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathEvaluationResult;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.springframework.util.xml.SimpleNamespaceContext;
import org.w3c.dom.Document;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** XPath on an XML or HTML response. A prefix means what the response declares, and a default namespace needs none. */
final class Xpath {

    private static final Pattern PREFIXED = Pattern.compile("[\\w-]:[\\w*]");

    private Xpath() {}

    /** The text of each node that the expression selects, or of the value that it computes. */
    static List<String> select(String expression, Exchange exchange) {
        if (!reads(exchange)) {
            return List.of();
        }
        String text = exchange.text();
        boolean isHtml = exchange.hasContentType("text/html");
        String unquoted = expression.replaceAll("'[^']*'|\"[^\"]*\"", "");
        boolean usesNamespaces = !isHtml && (PREFIXED.matcher(unquoted).find() || unquoted.contains("namespace-uri"));
        Document document = isHtml ? Html.parse(text) : xml(text, usesNamespaces);
        XPath xpath = XPathFactory.newDefaultInstance().newXPath();
        xpath.setNamespaceContext(namespaces(document));
        try {
            XPathEvaluationResult<?> result = xpath.evaluateExpression(expression, document);
            if (!(result.value() instanceof XPathNodes nodes)) {
                return List.of(xpath.evaluate(expression, document));
            }
            List<String> texts = new ArrayList<>();
            nodes.forEach(node ->
                    texts.add(Objects.toString(node.getTextContent(), "").strip()));
            return isHtml
                    ? texts.stream().map(found -> found.replaceAll("\\s+", " ")).toList()
                    : texts;
        } catch (XPathExpressionException e) {
            throw new IllegalArgumentException(
                    "'" + expression + "' is no XPath for this response: " + e.getMessage(), e);
        }
    }

    /** Whether the response is markup. A fragment of HTML may start with text. */
    static boolean reads(Exchange exchange) {
        String text = exchange.text();
        return text.stripLeading().startsWith("<") || !text.isEmpty() && exchange.hasContentType("text/html");
    }

    private static Document xml(String text, boolean withNamespaces) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setNamespaceAware(withNamespaces);
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            // An external entity or DTD reads as empty, so a response cannot make a test open a file or a URL.
            builder.setEntityResolver((publicId, systemId) -> new InputSource(new StringReader("")));
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(text.stripLeading())));
        } catch (ParserConfigurationException | SAXException | IOException e) {
            throw new IllegalArgumentException("the response is not well-formed XML: " + e.getMessage(), e);
        }
    }

    /** The prefixes that the document declares. One that it does not declare stands for its default namespace. */
    private static NamespaceContext namespaces(Document document) {
        Map<String, String> declared = new HashMap<>();
        NodeList elements = document.getElementsByTagName("*");
        for (int i = elements.getLength() - 1; i >= 0; i--) {
            NamedNodeMap attributes = elements.item(i).getAttributes();
            for (int j = 0; j < attributes.getLength(); j++) {
                declared.put(
                        attributes.item(j).getNodeName(), attributes.item(j).getNodeValue());
            }
        }
        return new SimpleNamespaceContext() {
            @Override
            public String getNamespaceURI(String prefix) {
                String standard = super.getNamespaceURI(prefix);
                return standard.isEmpty() ? declared.getOrDefault("xmlns:" + prefix, declared.get("xmlns")) : standard;
            }
        };
    }
}
