package org.chronostar.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.chronostar.table.TableException;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.XMLFilterImpl;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.TableSink;
import uk.ac.starlink.votable.TableContentHandler;
import uk.ac.starlink.votable.TableHandler;

/** Stands between the XML parser and STIL: passes on the first table, and nothing that points outside the file. */
final class VoTableFilter extends XMLFilterImpl implements TableHandler {
    private static final int MOST_HEADER_ELEMENTS = 100_000;

    private final TableSink sink;
    private final Consumer<String> warnings;
    private final TableContentHandler stil = new TableContentHandler(true);
    private int headerElements;
    private String declaredRows = "";
    private long rows;
    private boolean finished;
    private @Nullable String openStream;
    private @Nullable StringBuilder errorText;

    private VoTableFilter(XMLReader parser, TableSink sink, Consumer<String> warnings) {
        super(parser);
        this.sink = sink;
        this.warnings = warnings;
        stil.setReadHrefTables(false);
        stil.setTableHandler(this);
        setContentHandler(stil);
    }

    static void parse(BufferedInputStream in, TableSink sink, Consumer<String> warnings) throws IOException {
        boolean wide = !Encodings.of(Head.of(in)).equals(StandardCharsets.UTF_8);
        BufferedInputStream xml = Encodings.narrow(in);
        xml.skipNBytes(Head.of(xml).indexOf('<'));
        try {
            VoTableFilter filter = new VoTableFilter(sealedParser(), sink, warnings);
            try {
                filter.parse(
                        wide
                                ? new InputSource(new InputStreamReader(xml, StandardCharsets.UTF_8))
                                : new InputSource(xml));
            } finally {
                filter.releaseStream();
            }
        } catch (SAXParseException e) {
            throw new TableException(
                    "The VOTable is cut off or damaged in line " + e.getLineNumber() + ": " + e.getMessage(), e);
        } catch (SAXException | ParserConfigurationException e) {
            throw new TableException(String.valueOf(e.getMessage()), e);
        }
    }

    private static XMLReader sealedParser() throws SAXException, ParserConfigurationException {
        SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
        factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
        // Old VOTables name a DTD, so a DOCTYPE is allowed but never followed.
        factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
        factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
        XMLReader parser = factory.newSAXParser().getXMLReader();
        parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        parser.setProperty("http://xml.org/sax/properties/declaration-handler", new DefaultHandler2() {
            @Override
            public void internalEntityDecl(String name, String value) throws SAXException {
                throw new SAXException("The file declares the XML entity " + name + "; entities are not read");
            }

            @Override
            public void externalEntityDecl(String name, String publicId, String systemId) throws SAXException {
                internalEntityDecl(name, systemId);
            }
        });
        return parser;
    }

    @Override
    public void startElement(String uri, String name, String qualifiedName, Attributes attributes) throws SAXException {
        if (headerElements == 0 && !name.equals("VOTABLE")) {
            throw new SAXException("The file is XML or HTML (<" + name + ">), but not a VOTable");
        } else if (name.equals("INFO") && "QUERY_STATUS".equals(attributes.getValue("name"))) {
            noteStatus(attributes.getValue("value"));
        }
        if (finished) {
            if (name.equals("DATA")) {
                warnings.accept(StilTable.SEVERAL_TABLES);
            }
            return;
        } else if (!name.equals("TD") && !name.equals("TR") && ++headerElements > MOST_HEADER_ELEMENTS) {
            throw new SAXException("The header has more than the limit of " + MOST_HEADER_ELEMENTS + " elements");
        } else if (name.equals("TABLE")) {
            declaredRows = Objects.toString(attributes.getValue("nrows"), "").strip();
        } else if (name.equals("STREAM")) {
            for (int index = 0; index < attributes.getLength(); index++) {
                if (attributes.getLocalName(index).equals("href")) {
                    throw new SAXException(
                            "The VOTable keeps its rows in another file, which is not opened. Save it with its rows inside");
                }
            }
            openStream = qualifiedName;
        }
        super.startElement(uri, name, qualifiedName, attributes);
    }

    private void noteStatus(@Nullable String status) {
        if ("ERROR".equals(status)) {
            errorText = new StringBuilder();
        } else if ("OVERFLOW".equals(status)) {
            warnings.accept("The archive stopped this query at its row limit, so the sample is incomplete.");
        }
    }

    @Override
    public void characters(char[] text, int start, int length) throws SAXException {
        if (errorText != null) {
            errorText.append(text, start, Math.min(length, Math.max(0, 500 - errorText.length())));
        } else if (!finished) {
            super.characters(text, start, length);
        }
    }

    @Override
    public void endElement(String uri, String name, String qualifiedName) throws SAXException {
        if (errorText != null) {
            throw new SAXException(
                    "The archive's query failed: " + errorText.toString().strip());
        } else if (!finished) {
            openStream = null;
            super.endElement(uri, name, qualifiedName);
        }
    }

    @Override
    public void endDocument() {}

    /** STIL decodes a binary stream in a thread that waits for the closing tag for ever. */
    private void releaseStream() {
        try {
            if (openStream != null) {
                stil.endElement("", "STREAM", openStream);
            }
        } catch (SAXException | IllegalStateException e) {
            warnings.accept("The binary stream ends early.");
        }
    }

    @Override
    public void startTable(StarTable table) throws SAXException {
        try {
            sink.acceptMetadata(table);
        } catch (IOException e) {
            throw new SAXException(e);
        }
    }

    @Override
    public void rowData(Object[] row) throws SAXException {
        try {
            rows++;
            sink.acceptRow(row);
        } catch (IOException e) {
            throw new SAXException(e);
        }
    }

    @Override
    public void endTable() throws SAXException {
        finished = true;
        if (declaredRows.matches("\\d{1,18}") && rows < Long.parseLong(declaredRows)) {
            throw new SAXException("The VOTable is cut off: it declares " + declaredRows + " rows and holds " + rows);
        }
        try {
            sink.endRows();
        } catch (IOException e) {
            throw new SAXException(e);
        }
    }
}
