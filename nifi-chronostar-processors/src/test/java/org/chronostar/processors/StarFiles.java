package org.chronostar.processors;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.nifi.util.MockFlowFile;
import org.chronostar.astrometry.Star;
import org.chronostar.avro.AnswerReader;
import org.chronostar.avro.FileMetadata;
import org.chronostar.avro.StarReader;
import org.chronostar.avro.StarWriter;
import org.chronostar.catalogue.CatalogueStar;
import org.chronostar.output.Member;
import org.chronostar.result.Discovery;
import org.chronostar.result.Membership;
import org.chronostar.synthetic.Field;
import org.chronostar.synthetic.FieldVelocities;
import org.chronostar.synthetic.Region;
import org.chronostar.synthetic.Skies;
import org.chronostar.synthetic.Sky;
import org.chronostar.synthetic.SyntheticStar;
import org.chronostar.table.Column;
import org.chronostar.table.Columns;
import org.chronostar.table.Row;

/** Star records to send through processors. */
final class StarFiles {
    private static final Columns TRUTH =
            new Columns(List.of(new Column("p_old", Column.Type.DOUBLE), new Column("label", Column.Type.TEXT)));

    private StarFiles() {}

    /** A tight group of 40 stars and 20 Myr among 150 field stars; p_old marks its members. */
    static List<CatalogueStar> groupInField(long seed) {
        return of(
                Skies.single(20, 4, 0.6, 40)
                        .withField(new Field(
                                150, new Region.Sphere(Skies.LOWER_CENTAURUS_CRUX, 60), FieldVelocities.DISC)),
                seed);
    }

    static List<CatalogueStar> of(Sky sky, long seed) {
        List<SyntheticStar> drawn = sky.draw(seed);
        return IntStream.range(0, drawn.size())
                .mapToObj(index -> CatalogueStar.of(
                        index + 1,
                        "s" + index,
                        drawn.get(index).star(),
                        null,
                        new Row(
                                TRUTH,
                                drawn.get(index).group() == null ? null : 1.0,
                                drawn.get(index).groupName())))
                .toList();
    }

    static byte[] bytes(List<CatalogueStar> stars) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            StarWriter.writeAll(out, stars, FileMetadata.EMPTY);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    static List<CatalogueStar> read(MockFlowFile flowFile) throws IOException {
        try (StarReader reader = StarReader.open(flowFile.getContentStream())) {
            return reader.readAll();
        }
    }

    static List<Star> science(List<CatalogueStar> stars) {
        return stars.stream().map(CatalogueStar::star).toList();
    }

    /** The whole discovery in an answer, with its memberships. */
    static Discovery discovery(MockFlowFile answer) throws IOException {
        try (AnswerReader reader = AnswerReader.open(answer.getContentStream())) {
            List<Membership> memberships = new ArrayList<>();
            for (Member member = reader.read(); member != null; member = reader.read()) {
                memberships.add(member.membership());
            }
            Discovery header = reader.discovery();
            return new Discovery(
                    header.associations(),
                    memberships,
                    header.trials(),
                    header.settings(),
                    header.field(),
                    header.fieldLevel(),
                    header.warnings());
        }
    }
}
