package org.chronostar.survey;

import java.util.List;
import java.util.function.Function;
import org.chronostar.catalogue.CatalogueStar;
import org.chronostar.mixture.FitSettings;
import org.chronostar.mixture.Sample;
import org.chronostar.result.DescribeSettings;
import org.chronostar.search.SearchSettings;

/**
 * All that the merging of tiles depends on.
 *
 * @param sampler gives some of the survey's stars their field and their weights, as was done for a tile
 */
public record SurveySettings(
        TileSettings tiles,
        FitSettings fit,
        SearchSettings search,
        DescribeSettings describe,
        Function<List<CatalogueStar>, Sample> sampler) {}
