package org.chronostar.avro;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.List;
import org.chronostar.component.Component;
import org.chronostar.phasespace.Axis;
import org.chronostar.phasespace.PhaseVector;
import org.chronostar.posterior.Draw;
import org.chronostar.result.Discovery;
import org.chronostar.result.Membership;
import org.chronostar.table.TableException;

/** All of a discovery but its memberships, as JSON in the header of an answer. */
final class AnswerHeader {
    private static final String KEY = "chronostar.answer";
    private static final String VERSION_KEY = "chronostar.answer.version";
    private static final int FORMAT_VERSION = 1;
    private static final ObjectMapper JSON = new ObjectMapper()
            .setVisibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .addMixIn(Discovery.class, WithoutMemberships.class)
            .registerModule(new SimpleModule()
                    .addSerializer(Draw.class, new DrawPacker())
                    .addDeserializer(Draw.class, new DrawUnpacker()));

    private AnswerHeader() {}

    static boolean isIn(FileMetadata metadata) {
        return metadata.keys().contains(KEY);
    }

    static FileMetadata addTo(FileMetadata metadata, Discovery discovery) throws IOException {
        return metadata.with(KEY, JSON.writeValueAsBytes(discovery)).with(VERSION_KEY, String.valueOf(FORMAT_VERSION));
    }

    static Discovery read(FileMetadata metadata) throws IOException {
        byte[] json = metadata.bytes(KEY)
                .orElseThrow(() -> new TableException(
                        "These star records carry no fitted answer. They have not been fitted or scored yet, or a"
                                + " record processor has rewritten them without their header."));
        String version = metadata.text(VERSION_KEY).orElse("");
        if (!version.equals(String.valueOf(FORMAT_VERSION))) {
            throw new TableException("This answer is of format %s, and this release reads formats up to %d"
                    .formatted(version, FORMAT_VERSION));
        }
        try {
            return JSON.readValue(json, Discovery.class);
        } catch (JacksonException e) {
            throw new TableException("The answer's header is damaged: " + e.getOriginalMessage(), e);
        }
    }

    interface WithoutMemberships {
        @JsonSerialize(using = EmptyList.class)
        List<Membership> memberships();
    }

    static final class EmptyList extends JsonSerializer<List<Membership>> {
        @Override
        public void serialize(List<Membership> ignored, JsonGenerator out, SerializerProvider provider)
                throws IOException {
            out.writeStartArray();
            out.writeEndArray();
        }
    }

    /** Draws are most of the header, so each is packed as 21 doubles. */
    private static final class DrawPacker extends JsonSerializer<Draw> {
        @Override
        public void serialize(Draw draw, JsonGenerator out, SerializerProvider provider) throws IOException {
            Component component = draw.component();
            ByteBuffer bytes = ByteBuffer.allocate((3 + 3 * Axis.COUNT) * Double.BYTES);
            bytes.asDoubleBuffer()
                    .put(component.today().toArray())
                    .put(component.sigmaXyzPc())
                    .put(component.sigmaUvwKms())
                    .put(component.ageMyr())
                    .put(draw.origin().toArray())
                    .put(draw.sigmaToday().toArray());
            out.writeBinary(bytes.array());
        }
    }

    private static final class DrawUnpacker extends JsonDeserializer<Draw> {
        @Override
        public Draw deserialize(JsonParser in, DeserializationContext context) throws IOException {
            DoubleBuffer numbers = ByteBuffer.wrap(in.getBinaryValue()).asDoubleBuffer();
            return new Draw(
                    new Component(vector(numbers), numbers.get(), numbers.get(), numbers.get()),
                    vector(numbers),
                    vector(numbers));
        }

        private static PhaseVector vector(DoubleBuffer numbers) {
            double[] values = new double[Axis.COUNT];
            numbers.get(values);
            return PhaseVector.of(axis -> values[axis]);
        }
    }
}
