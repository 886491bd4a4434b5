package org.chronostar.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.chronostar.phasespace.PhaseVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkyDescriptionTest {
    @Test
    void spellsOutThePapersThirdScenario() {
        String text = """
                # Section 3.3.3
                group name=A stars=40 age=25 sigma-xyz=10 sigma-uvw=0.7 origin=546.5,91.5,58.7,-26.2,-6.2,2.1
                GROUP name = B  stars=50 age=12 sigma-xyz=10 sigma-uvw=1 origin=269.1, 63.4, 51.8, -18.1, -15.3, -2.9
                field stars=8.1e2 velocities=uniform; box x=-61.4,197.6 y=-205.5,12.6 z=-58.1,56.8 \
                u=-16.5,-4.8 v=-25.4,-13.9 w=-9.9,-0.5
                """;

        assertThat(SkyDescription.parse(text, 1))
                .isEqualTo(SkyDescription.parse("uniform-field", 1))
                .isEqualTo(Skies.twoInUniformField());
    }

    @Test
    void laterStatementsChangeAReadyMadeSky() {
        assertThat(SkyDescription.parse(
                        "demo; cone ra=10 dec=-20 radius=5 far=300; field stars=7 spread=1,2,3; cut", 1))
                .isEqualTo(Skies.demo()
                        .withField(new Field(
                                7,
                                new Region.Cone(10, -20, 5, 0, 300),
                                new FieldVelocities.Gaussian(0, -10, 0, 1, 2, 3, 0)))
                        .cutToRegion());
        assertThat(SkyDescription.parse("survey stars=500", 9)).isEqualTo(Skies.survey(500, 9));
    }

    @Test
    void takesAListOfBirths() {
        Sky sky = SkyDescription.parse("births age=20\r\nX,Y,Z,U,V,W\r\n1,2,3,4,5,6\r\n-1 0 0 0 0 .5\r\ncut", 1);

        assertThat(sky.groups())
                .containsExactly(new PlantedGroup.Listed(
                        "G1", 20, List.of(new PhaseVector(1, 2, 3, 4, 5, 6), new PhaseVector(-1, 0, 0, 0, 0, 0.5))));
    }

    @Test
    void birthsCanBeAimedAtAPlaceToday() {
        Sky sky = SkyDescription.parse("births age=20 today=50,-100,25,1,-8,2; 900,0,0,1,0,0; 902,0,0,2,0,0", 1);
        List<SyntheticStar> stars = sky.draw(1);
        PhaseVector middle = stars.get(0).truth().plus(stars.get(1).truth()).times(0.5);

        assertThat(middle.minus(new PhaseVector(50, -100, 25, 1, -8, 2)).positionLengthPc())
                .isLessThan(0.1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                         | has no stars
            galaxy                                                     | A statement begins with
            field stars=many                                           | stars must be a number, not 'many'
            field stars=1.5                                            | whole number
            field stars=5 stars=6                                      | given twice
            field stars=5 sigma=3                                      | does not take sigma
            field stars=5 velocities=uniform                           | need a box
            field stars=5; box x=0,1 y=0,1 z=0,1 u=900,901             | fell in the region
            field stars=5; box x=1,0 y=0,1 z=0,1                       | lower bound in X
            field stars=5; sphere radius=NaN                           | radius must be a number
            group stars=5 age=1 sigma-xyz=1 sigma-uvw=1                | either today= or origin=
            group stars=5 age=1 sigma-xyz=1 today=0,0,0,0,0,0          | needs sigma-uvw=
            group stars=2e6 age=1 sigma-xyz=1 sigma-uvw=1 today=0,0,0,0,0,0 | at most 1000000 stars
            births age=5 name==SUM(A1); 1,2,3,4,5,6                    | cannot name a group
            births age=5; 1,2,3                                        | 6 numbers
            births age=5                                               | at least one star
            demo; demo                                                 | Two groups are named
            """)
    void namesWhatIsWrong(String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SkyDescription.parse(text, 1))
                .withMessageContaining(message);
    }
}
