package dev.restory.support.check;

import dev.restory.support.json.Json;
import java.io.IOException;
import java.io.StringReader;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.springframework.beans.BeanUtils;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.ClassUtils;
import org.springframework.web.util.HtmlUtils;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Reads HTML with a parser that the project has: jsoup, HtmlUnit's or Thymeleaf's. None is there to compile against. */
final class Html extends DefaultHandler {

    private static final ClassLoader LOADER = Html.class.getClassLoader();
    private static final String JSOUP = "org.jsoup.helper.W3CDom";
    private static final String HTMLUNIT = "org.htmlunit.cyberneko.parsers.SAXParser";
    private static final String THYMELEAF = "org.attoparser.simple.SimpleMarkupParser";

    private final Document document;
    private Node open;

    private Html() throws ParserConfigurationException {
        document =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
        // HTML allows names that XML does not, and a fragment has several roots.
        document.setStrictErrorChecking(false);
        open = document;
    }

    static Document parse(String text) {
        try {
            if (ClassUtils.isPresent(JSOUP, LOADER)) {
                return withJsoup(text);
            } else if (ClassUtils.isPresent(HTMLUNIT, LOADER)) {
                return withHtmlUnit(text);
            } else if (ClassUtils.isPresent(THYMELEAF, LOADER)) {
                return withThymeleaf(text);
            }
        } catch (ReflectiveOperationException | ParserConfigurationException | SAXException | IOException e) {
            throw new IllegalArgumentException(
                    "the page cannot be read: " + NestedExceptionUtils.getMostSpecificCause(e), e);
        }
        throw new IllegalArgumentException(
                "xpath on HTML needs jsoup, HtmlUnit or Thymeleaf: add org.jsoup:jsoup with the scope test");
    }

    private static Document withJsoup(String text) throws ReflectiveOperationException {
        Method parse = load("org.jsoup.Jsoup").getMethod("parse", String.class);
        Object converter = BeanUtils.instantiateClass(load(JSOUP));
        converter.getClass().getMethod("namespaceAware", boolean.class).invoke(converter, false);
        return (Document) converter
                .getClass()
                .getMethod("fromJsoup", parse.getReturnType())
                .invoke(converter, parse.invoke(null, text));
    }

    static Document withHtmlUnit(String text)
            throws ReflectiveOperationException, ParserConfigurationException, SAXException, IOException {
        Html tree = new Html();
        XMLReader parser = (XMLReader) BeanUtils.instantiateClass(load(HTMLUNIT));
        parser.setContentHandler(tree);
        parser.parse(new InputSource(new StringReader(text)));
        return tree.document;
    }

    static Document withThymeleaf(String text) throws ReflectiveOperationException, ParserConfigurationException {
        Html tree = new Html();
        Class<?> settings = load("org.attoparser.config.ParseConfiguration");
        Class<?> balancing = load(settings.getName() + "$ElementBalancing");
        Object html = settings.getMethod("htmlConfiguration").invoke(null);
        // Adds the html, body and tbody that a browser would.
        settings.getMethod("setElementBalancing", balancing)
                .invoke(html, balancing.getField("AUTO_OPEN_CLOSE").get(null));
        Class<?> events = load("org.attoparser.simple.ISimpleMarkupHandler");
        Object handler = Proxy.newProxyInstance(LOADER, new Class<?>[] {events}, (proxy, event, arguments) -> {
            tree.take(event.getName(), arguments);
            return null;
        });
        Object parser = load(THYMELEAF).getConstructor(settings).newInstance(html);
        parser.getClass().getMethod("parse", String.class, events).invoke(parser, text, handler);
        return tree.document;
    }

    /** One event of Thymeleaf's parser, which leaves entities as they are written. */
    private void take(String event, Object[] arguments) {
        if (event.matches("handle(Open|AutoOpen|Standalone)Element")) {
            Element element = enter((String) arguments[0]);
            Json.copyOfObject(arguments[1])
                    .forEach((name, value) ->
                            element.setAttribute(name.toLowerCase(Locale.ROOT), unescaped((String) value)));
        }
        if (event.matches("handle(Close|AutoClose|Standalone)Element")) {
            endElement("", "", "");
        } else if (event.equals("handleText")) {
            String text = new String((char[]) arguments[0], (Integer) arguments[1], (Integer) arguments[2]);
            add(open.getNodeName().matches("script|style") ? text : unescaped(text));
        }
    }

    private static String unescaped(String text) {
        return text == null ? "" : HtmlUtils.htmlUnescape(text.replace("&apos;", "'"));
    }

    @Override
    public void startElement(String namespace, String local, String name, Attributes attributes) {
        Element element = enter(name);
        for (int at = 0; at < attributes.getLength(); at++) {
            element.setAttribute(attributes.getQName(at).toLowerCase(Locale.ROOT), attributes.getValue(at));
        }
    }

    @Override
    public void endElement(String namespace, String local, String name) {
        open = open == document ? open : open.getParentNode();
    }

    @Override
    public void characters(char[] text, int start, int length) {
        add(new String(text, start, length));
    }

    private Element enter(String name) {
        Element element = document.createElement(name.toLowerCase(Locale.ROOT));
        open = open.appendChild(element);
        return element;
    }

    private void add(String text) {
        if (open != document) {
            open.appendChild(document.createTextNode(text));
        }
    }

    private static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, true, LOADER);
    }
}
