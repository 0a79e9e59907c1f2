SELECT pg_catalog.set_config('search_path', '', false);
CREATE TABLE public.tfo_configurations (
    id integer NOT NULL,
    digest text NOT NULL,
    planner text NOT NULL,
    planner_version integer NOT NULL,
    planner_digest text NOT NULL,
    settings text NOT NULL
);
CREATE TABLE public.tfo_runs (
    scenario_id integer NOT NULL,
    setup_id integer NOT NULL,
    h1 integer,
    h2 double precision,
    h1_all_hours double precision,
    h2_all_hours double precision,
    sailed_km double precision,
    gap double precision,
    program_version text NOT NULL,
    host text NOT NULL,
    finished_at timestamp with time zone NOT NULL,
    groundings double precision,
    groundings_unaided double precision,
    groundings_hopeless double precision,
    oil_at_risk_tonnes double precision,
    outside_weather double precision,
    outside_area double precision,
    CONSTRAINT ck_tfo_runs_scores CHECK (((h1 >= 0) AND ((h2 >= (0)::double precision) AND (h2 <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision)) AND ((h1_all_hours >= (0)::double precision) AND (h1_all_hours <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision)) AND ((h2_all_hours >= (0)::double precision) AND (h2_all_hours <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision)) AND ((sailed_km >= (0)::double precision) AND (sailed_km <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision)))),
    CONSTRAINT ck_tfo_runs_scores_at_sea CHECK ((((groundings >= (0)::double precision) AND (groundings <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision)) AND ((groundings_unaided >= (0)::double precision) AND (groundings_unaided <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision)) AND ((groundings_hopeless >= (0)::double precision) AND (groundings_hopeless <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision)) AND ((oil_at_risk_tonnes >= (0)::double precision) AND (oil_at_risk_tonnes <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision))))
);
CREATE TABLE public.tfo_setups (
    id integer NOT NULL,
    digest text NOT NULL,
    model_id integer NOT NULL,
    configuration_id integer NOT NULL,
    tugs integer NOT NULL,
    seed bigint NOT NULL,
    fleet text,
    CONSTRAINT ck_tfo_setups_tugs CHECK ((tugs >= 1))
);
CREATE TABLE public.tfo_studies (
    id integer NOT NULL,
    name text,
    seed bigint NOT NULL,
    model_id integer NOT NULL,
    traffic text NOT NULL,
    owner text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    control text NOT NULL,
    submitted boolean NOT NULL,
    priority integer NOT NULL,
    stop_metric text,
    stop_precision text,
    stop_count integer,
    stop_reason text,
    sources text,
    scenario_count integer DEFAULT 0 NOT NULL,
    lost_leases integer DEFAULT 0 NOT NULL,
    edition text DEFAULT ''::text NOT NULL,
    held_until timestamp with time zone,
    CONSTRAINT ck_tfo_studies_control CHECK ((control = ANY (ARRAY['active'::text, 'paused'::text, 'cancelled'::text])))
);
CREATE TABLE public.tfo_study_scenarios (
    study_id integer NOT NULL,
    number integer NOT NULL,
    label text NOT NULL,
    scenario_id integer NOT NULL,
    done integer NOT NULL,
    scored integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.tfo_study_setups (
    study_id integer NOT NULL,
    number integer NOT NULL,
    label text NOT NULL,
    setup_id integer NOT NULL,
    fleet text NOT NULL
);
CREATE VIEW public.run_results AS
 SELECT study.name AS study,
    cell.label AS configuration,
    setup.tugs,
    member.label AS scenario,
    run.h1,
    run.h2,
    run.h1_all_hours,
    run.h2_all_hours,
    run.sailed_km,
    run.gap,
    member.number AS scenario_number,
    config.planner,
    config.planner_version,
    run.program_version,
    run.host,
    run.finished_at,
    cell.fleet,
    run.groundings,
    run.groundings_unaided,
    run.groundings_hopeless,
    run.oil_at_risk_tonnes,
    run.outside_weather,
    run.outside_area
   FROM (((((public.tfo_studies study
     CROSS JOIN public.tfo_study_scenarios member)
     CROSS JOIN public.tfo_study_setups cell)
     JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
     JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
     JOIN LATERAL ( SELECT run_1.scenario_id,
            run_1.setup_id,
            run_1.h1,
            run_1.h2,
            run_1.h1_all_hours,
            run_1.h2_all_hours,
            run_1.sailed_km,
            run_1.gap,
            run_1.program_version,
            run_1.host,
            run_1.finished_at,
            run_1.groundings,
            run_1.groundings_unaided,
            run_1.groundings_hopeless,
            run_1.oil_at_risk_tonnes,
            run_1.outside_weather,
            run_1.outside_area
           FROM public.tfo_runs run_1
          WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
         OFFSET 0) run ON (true))
  WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id));
CREATE TABLE public.tfo_heuristics (
    id integer NOT NULL,
    digest text NOT NULL,
    name text NOT NULL,
    version integer NOT NULL,
    source_digest text NOT NULL
);
CREATE TABLE public.tfo_models (
    id integer NOT NULL,
    digest text NOT NULL,
    zone_km double precision NOT NULL,
    tug_max_speed_kmh double precision NOT NULL,
    tug_min_speed_kmh double precision NOT NULL,
    detection_delay_hours double precision NOT NULL,
    horizon_hours integer NOT NULL,
    final_hour integer NOT NULL,
    at_zone_end text NOT NULL,
    sea text,
    land text,
    weather text,
    CONSTRAINT ck_tfo_models_speeds CHECK (((tug_min_speed_kmh >= (0)::double precision) AND (tug_min_speed_kmh <= tug_max_speed_kmh)))
);
CREATE TABLE public.tfo_run_scores (
    scenario_id integer NOT NULL,
    setup_id integer NOT NULL,
    heuristic_id integer NOT NULL,
    value double precision,
    all_hours double precision,
    CONSTRAINT ck_tfo_run_scores_scores CHECK ((((value >= ('-1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision) AND (value <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision)) AND ((all_hours >= ('-1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision) AND (all_hours <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision))))
);
CREATE TABLE public.tfo_study_heuristics (
    study_id integer NOT NULL,
    heuristic_id integer NOT NULL
);
CREATE VIEW public.run_scores AS
 SELECT study.name AS study,
    cell.label AS configuration,
    setup.tugs,
    cell.fleet,
    member.label AS scenario,
    (''::text || kinds.ending) AS metric,
        CASE kinds.ending
            WHEN 'h1'::text THEN (run.h1)::double precision
            WHEN 'h2'::text THEN run.h2
            WHEN 'h1_all_hours'::text THEN run.h1_all_hours
            WHEN 'h2_all_hours'::text THEN run.h2_all_hours
            WHEN 'sailed_km'::text THEN run.sailed_km
            ELSE NULL::double precision
        END AS value,
    member.number AS scenario_number
   FROM ((((((public.tfo_studies study
     CROSS JOIN public.tfo_study_scenarios member)
     CROSS JOIN public.tfo_study_setups cell)
     JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
     JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
     JOIN LATERAL ( SELECT run_1.scenario_id,
            run_1.setup_id,
            run_1.h1,
            run_1.h2,
            run_1.h1_all_hours,
            run_1.h2_all_hours,
            run_1.sailed_km,
            run_1.gap,
            run_1.program_version,
            run_1.host,
            run_1.finished_at,
            run_1.groundings,
            run_1.groundings_unaided,
            run_1.groundings_hopeless,
            run_1.oil_at_risk_tonnes,
            run_1.outside_weather,
            run_1.outside_area
           FROM public.tfo_runs run_1
          WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
         OFFSET 0) run ON (true))
     CROSS JOIN ( SELECT 'h1'::text AS ending,
            1 AS unit,
            NULL::double precision AS tail
        UNION ALL
         SELECT 'h2'::text AS ending,
            0 AS unit,
            NULL::double precision AS tail
        UNION ALL
         SELECT 'h1_all_hours'::text AS ending,
            0 AS unit,
            NULL::double precision AS tail
        UNION ALL
         SELECT 'h2_all_hours'::text AS ending,
            0 AS unit,
            NULL::double precision AS tail
        UNION ALL
         SELECT 'sailed_km'::text AS ending,
            0 AS unit,
            NULL::double precision AS tail) kinds)
  WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (( SELECT tfo_models.sea
           FROM public.tfo_models
          WHERE (tfo_models.id = study.model_id)) IS NULL) AND (
        CASE kinds.ending
            WHEN 'h1'::text THEN (run.h1)::double precision
            WHEN 'h2'::text THEN run.h2
            WHEN 'h1_all_hours'::text THEN run.h1_all_hours
            WHEN 'h2_all_hours'::text THEN run.h2_all_hours
            WHEN 'sailed_km'::text THEN run.sailed_km
            ELSE NULL::double precision
        END IS NOT NULL))
UNION ALL
 SELECT study.name AS study,
    cell.label AS configuration,
    setup.tugs,
    cell.fleet,
    member.label AS scenario,
    (''::text || kinds.ending) AS metric,
        CASE kinds.ending
            WHEN 'groundings'::text THEN run.groundings
            WHEN 'groundings_unaided'::text THEN run.groundings_unaided
            WHEN 'groundings_hopeless'::text THEN run.groundings_hopeless
            WHEN 'oil_at_risk_tonnes'::text THEN run.oil_at_risk_tonnes
            WHEN 'sailed_km'::text THEN run.sailed_km
            ELSE NULL::double precision
        END AS value,
    member.number AS scenario_number
   FROM ((((((public.tfo_studies study
     CROSS JOIN public.tfo_study_scenarios member)
     CROSS JOIN public.tfo_study_setups cell)
     JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
     JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
     JOIN LATERAL ( SELECT run_1.scenario_id,
            run_1.setup_id,
            run_1.h1,
            run_1.h2,
            run_1.h1_all_hours,
            run_1.h2_all_hours,
            run_1.sailed_km,
            run_1.gap,
            run_1.program_version,
            run_1.host,
            run_1.finished_at,
            run_1.groundings,
            run_1.groundings_unaided,
            run_1.groundings_hopeless,
            run_1.oil_at_risk_tonnes,
            run_1.outside_weather,
            run_1.outside_area
           FROM public.tfo_runs run_1
          WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
         OFFSET 0) run ON (true))
     CROSS JOIN ( SELECT 'groundings'::text AS ending,
            0 AS unit,
            (0.15)::double precision AS tail
        UNION ALL
         SELECT 'groundings_unaided'::text AS ending,
            0 AS unit,
            (0.15)::double precision AS tail
        UNION ALL
         SELECT 'groundings_hopeless'::text AS ending,
            0 AS unit,
            (0.15)::double precision AS tail
        UNION ALL
         SELECT 'oil_at_risk_tonnes'::text AS ending,
            0 AS unit,
            (4500.0)::double precision AS tail
        UNION ALL
         SELECT 'sailed_km'::text AS ending,
            0 AS unit,
            NULL::double precision AS tail) kinds)
  WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (( SELECT tfo_models.sea
           FROM public.tfo_models
          WHERE (tfo_models.id = study.model_id)) IS NOT NULL) AND (
        CASE kinds.ending
            WHEN 'groundings'::text THEN run.groundings
            WHEN 'groundings_unaided'::text THEN run.groundings_unaided
            WHEN 'groundings_hopeless'::text THEN run.groundings_hopeless
            WHEN 'oil_at_risk_tonnes'::text THEN run.oil_at_risk_tonnes
            WHEN 'sailed_km'::text THEN run.sailed_km
            ELSE NULL::double precision
        END IS NOT NULL))
UNION ALL
 SELECT study.name AS study,
    cell.label AS configuration,
    setup.tugs,
    cell.fleet,
    member.label AS scenario,
    (heuristic.name || kinds.ending) AS metric,
        CASE kinds.ending
            WHEN ''::text THEN run.value
            WHEN '_all_hours'::text THEN run.all_hours
            ELSE NULL::double precision
        END AS value,
    member.number AS scenario_number
   FROM ((((((((public.tfo_studies study
     CROSS JOIN public.tfo_study_heuristics own)
     JOIN public.tfo_heuristics heuristic ON ((heuristic.id = own.heuristic_id)))
     CROSS JOIN public.tfo_study_scenarios member)
     CROSS JOIN public.tfo_study_setups cell)
     JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
     JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
     JOIN LATERAL ( SELECT run_1.scenario_id,
            run_1.setup_id,
            run_1.heuristic_id,
            run_1.value,
            run_1.all_hours
           FROM public.tfo_run_scores run_1
          WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id) AND (run_1.heuristic_id = own.heuristic_id))
         OFFSET 0) run ON (true))
     CROSS JOIN ( SELECT ''::text AS ending,
            0 AS unit,
            NULL::double precision AS tail
        UNION ALL
         SELECT '_all_hours'::text AS ending,
            0 AS unit,
            NULL::double precision AS tail) kinds)
  WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (own.study_id = study.id) AND (
        CASE kinds.ending
            WHEN ''::text THEN run.value
            WHEN '_all_hours'::text THEN run.all_hours
            ELSE NULL::double precision
        END IS NOT NULL));
CREATE VIEW public.score_summary AS
 SELECT estimates.study,
    estimates.configuration,
    estimates.tugs,
    estimates.fleet,
    estimates.metric,
    estimates.n,
    estimates.mean,
    estimates.sd,
    estimates.se,
    (estimates.mean / max(
        CASE
            WHEN ((estimates.planner = 'static'::text) AND (estimates.mean > (0)::double precision)) THEN estimates.mean
            ELSE NULL::double precision
        END) OVER same_fleet) AS vs_static,
        CASE
            WHEN ((estimates.lowest >= (0)::double precision) AND (estimates.low < (0)::double precision)) THEN (0)::double precision
            ELSE estimates.low
        END AS ci_low,
    estimates.high AS ci_high
   FROM ( SELECT slopes.study,
            slopes.configuration,
            slopes.tugs,
            slopes.fleet,
            slopes.planner,
            slopes.metric,
            slopes.unit,
            slopes.tail,
            slopes.n,
            slopes.mean,
            slopes.sd,
            slopes.differing,
            slopes.lowest,
            slopes.highest,
            slopes.se,
            slopes.largest,
            slopes.t,
            slopes.margin_se,
            slopes.excess,
            slopes.unseen,
            slopes.down,
            slopes.up,
            (slopes.mean - (slopes.t * (((slopes.t * slopes.down) / (2)::double precision) + sqrt(((slopes.margin_se * slopes.margin_se) + (((((slopes.t * slopes.down) / (2)::double precision) * slopes.t) * slopes.down) / (2)::double precision)))))) AS low,
            (slopes.mean + (slopes.t * (((slopes.t * slopes.up) / (2)::double precision) + sqrt(((slopes.margin_se * slopes.margin_se) + (((((slopes.t * slopes.up) / (2)::double precision) * slopes.t) * slopes.up) / (2)::double precision)))))) AS high
           FROM ( SELECT steps.study,
                    steps.configuration,
                    steps.tugs,
                    steps.fleet,
                    steps.planner,
                    steps.metric,
                    steps.unit,
                    steps.tail,
                    steps.n,
                    steps.mean,
                    steps.sd,
                    steps.differing,
                    steps.lowest,
                    steps.highest,
                    steps.se,
                    steps.largest,
                    steps.t,
                    steps.margin_se,
                    steps.excess,
                    steps.unseen,
                    (
                        CASE
                            WHEN ((- steps.excess) >
                            CASE
                                WHEN (steps.lowest < (0)::double precision) THEN steps.unseen
                                ELSE (0)::double precision
                            END) THEN (- steps.excess)
                            ELSE
                            CASE
                                WHEN (steps.lowest < (0)::double precision) THEN steps.unseen
                                ELSE (0)::double precision
                            END
                        END / (NULLIF(steps.n, 0))::double precision) AS down,
                    (
                        CASE
                            WHEN (steps.excess > steps.unseen) THEN steps.excess
                            ELSE steps.unseen
                        END / (NULLIF(steps.n, 0))::double precision) AS up
                   FROM ( SELECT errors.study,
                            errors.configuration,
                            errors.tugs,
                            errors.fleet,
                            errors.planner,
                            errors.metric,
                            errors.unit,
                            errors.tail,
                            errors.n,
                            errors.mean,
                            errors.sd,
                            errors.differing,
                            errors.lowest,
                            errors.highest,
                            errors.se,
                            errors.largest,
                            (
                                CASE errors.n
                                    WHEN 2 THEN 12.706204736
                                    WHEN 3 THEN 4.302652730
                                    WHEN 4 THEN 3.182446305
                                    WHEN 5 THEN 2.776445105
                                    WHEN 6 THEN 2.570581836
                                    WHEN 7 THEN 2.446911851
                                    WHEN 8 THEN 2.364624252
                                    WHEN 9 THEN 2.306004135
                                    WHEN 10 THEN 2.262157163
                                    WHEN 11 THEN 2.228138852
                                    WHEN 12 THEN 2.200985160
                                    WHEN 13 THEN 2.178812830
                                    WHEN 14 THEN 2.160368656
                                    WHEN 15 THEN 2.144786688
                                    WHEN 16 THEN 2.131449546
                                    WHEN 17 THEN 2.119905299
                                    WHEN 18 THEN 2.109815578
                                    WHEN 19 THEN 2.100922040
                                    WHEN 20 THEN 2.093024054
                                    WHEN 21 THEN 2.085963447
                                    WHEN 22 THEN 2.079613845
                                    WHEN 23 THEN 2.073873068
                                    WHEN 24 THEN 2.068657610
                                    WHEN 25 THEN 2.063898562
                                    WHEN 26 THEN 2.059538553
                                    WHEN 27 THEN 2.055529439
                                    WHEN 28 THEN 2.051830516
                                    WHEN 29 THEN 2.048407142
                                    WHEN 30 THEN 2.045229642
                                    WHEN 31 THEN 2.042272456
                                    ELSE (1.959963984540 + ((2.372271230299 + ((2.822498615740 + ((2.555849679508 + (1.589534053394 / (NULLIF((errors.n - 1), 0))::numeric)) / (NULLIF((errors.n - 1), 0))::numeric)) / (NULLIF((errors.n - 1), 0))::numeric)) / (NULLIF((errors.n - 1), 0))::numeric))
                                END)::double precision AS t,
                                CASE
                                    WHEN ((errors.tail > (0)::double precision) AND (errors.largest = (0)::double precision)) THEN errors.se
                                    WHEN (((errors.tail IS NULL) AND ((errors.differing < 10) AND ((2 * errors.differing) <= errors.n))) OR (errors.se <= ((0.000000000001)::double precision * errors.largest))) THEN NULLIF(sqrt(((errors.se * errors.se) + ((((
                                    CASE
WHEN (errors.largest > (errors.unit)::double precision) THEN errors.largest
ELSE (errors.unit)::double precision
                                    END *
                                    CASE
WHEN (errors.largest > (errors.unit)::double precision) THEN errors.largest
ELSE (errors.unit)::double precision
                                    END) * (2)::double precision) / (NULLIF(errors.n, 0))::double precision) / (NULLIF((errors.n - 1), 0))::double precision))), (0)::double precision)
                                    ELSE errors.se
                                END AS margin_se,
                                CASE
                                    WHEN (errors.tail IS NULL) THEN (0)::double precision
                                    ELSE ((errors.highest + errors.lowest) - ((2)::double precision * errors.mean))
                                END AS excess,
                                CASE
                                    WHEN (errors.tail > (0)::double precision) THEN ((errors.tail * (30)::double precision) / ((30 + errors.differing))::double precision)
                                    WHEN ((errors.tail = (0)::double precision) AND ((errors.differing < 10) AND ((2 * errors.differing) <= errors.n))) THEN ((errors.largest * (10)::double precision) / (NULLIF(errors.differing, 0))::double precision)
                                    ELSE (0)::double precision
                                END AS unseen
                           FROM ( SELECT samples.study,
                                    samples.configuration,
                                    samples.tugs,
                                    samples.fleet,
                                    samples.planner,
                                    samples.metric,
                                    samples.unit,
                                    samples.tail,
                                    samples.n,
                                    samples.mean,
                                    samples.sd,
                                    samples.differing,
                                    samples.lowest,
                                    samples.highest,
                                    (samples.sd / sqrt((NULLIF(samples.n, 0))::double precision)) AS se,
CASE
 WHEN (samples.highest > (- samples.lowest)) THEN samples.highest
 ELSE (- samples.lowest)
END AS largest
                                   FROM ( SELECT moments.study,
    moments.configuration,
    moments.tugs,
    moments.fleet,
    moments.planner,
    (moments.heuristic || kinds.ending) AS metric,
    kinds.unit,
    kinds.tail,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_n
   WHEN 'h2'::text THEN moments.h2_n
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_n
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_n
   WHEN 'sailed_km'::text THEN moments.sailed_km_n
   ELSE NULL::bigint
  END AS n,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_mean
   WHEN 'h2'::text THEN moments.h2_mean
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_mean
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_mean
   WHEN 'sailed_km'::text THEN moments.sailed_km_mean
   ELSE NULL::double precision
  END AS mean,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_sd
   WHEN 'h2'::text THEN moments.h2_sd
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_sd
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_sd
   WHEN 'sailed_km'::text THEN moments.sailed_km_sd
   ELSE NULL::double precision
  END AS sd,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_differing
   WHEN 'h2'::text THEN moments.h2_differing
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_differing
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_differing
   WHEN 'sailed_km'::text THEN moments.sailed_km_differing
   ELSE NULL::bigint
  END AS differing,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_lowest
   WHEN 'h2'::text THEN moments.h2_lowest
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_lowest
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_lowest
   WHEN 'sailed_km'::text THEN moments.sailed_km_lowest
   ELSE NULL::double precision
  END AS lowest,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_highest
   WHEN 'h2'::text THEN moments.h2_highest
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_highest
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_highest
   WHEN 'sailed_km'::text THEN moments.sailed_km_highest
   ELSE NULL::double precision
  END AS highest
   FROM (( SELECT study.name AS study,
      cell.label AS configuration,
      ( SELECT setup.tugs
       FROM public.tfo_setups setup
      WHERE (setup.id = cell.setup_id)) AS tugs,
      cell.fleet,
      ( SELECT config.planner
       FROM (public.tfo_setups setup
         JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
      WHERE (setup.id = cell.setup_id)) AS planner,
      ''::text AS heuristic,
      count((run.h1)::double precision) AS h1_n,
      avg((run.h1)::double precision) AS h1_mean,
      stddev_samp((run.h1)::double precision) AS h1_sd,
      count(NULLIF((run.h1)::double precision, (0)::double precision)) AS h1_differing,
      min((run.h1)::double precision) AS h1_lowest,
      max((run.h1)::double precision) AS h1_highest,
      count(run.h2) AS h2_n,
      avg(run.h2) AS h2_mean,
      stddev_samp(run.h2) AS h2_sd,
      count(NULLIF(run.h2, (0)::double precision)) AS h2_differing,
      min(run.h2) AS h2_lowest,
      max(run.h2) AS h2_highest,
      count(run.h1_all_hours) AS h1_all_hours_n,
      avg(run.h1_all_hours) AS h1_all_hours_mean,
      stddev_samp(run.h1_all_hours) AS h1_all_hours_sd,
      count(NULLIF(run.h1_all_hours, (0)::double precision)) AS h1_all_hours_differing,
      min(run.h1_all_hours) AS h1_all_hours_lowest,
      max(run.h1_all_hours) AS h1_all_hours_highest,
      count(run.h2_all_hours) AS h2_all_hours_n,
      avg(run.h2_all_hours) AS h2_all_hours_mean,
      stddev_samp(run.h2_all_hours) AS h2_all_hours_sd,
      count(NULLIF(run.h2_all_hours, (0)::double precision)) AS h2_all_hours_differing,
      min(run.h2_all_hours) AS h2_all_hours_lowest,
      max(run.h2_all_hours) AS h2_all_hours_highest,
      count(run.sailed_km) AS sailed_km_n,
      avg(run.sailed_km) AS sailed_km_mean,
      stddev_samp(run.sailed_km) AS sailed_km_sd,
      count(NULLIF(run.sailed_km, (0)::double precision)) AS sailed_km_differing,
      min(run.sailed_km) AS sailed_km_lowest,
      max(run.sailed_km) AS sailed_km_highest
     FROM ((((public.tfo_studies study
       CROSS JOIN public.tfo_study_scenarios member)
       JOIN LATERAL ( SELECT its_1.study_id,
        its_1.number,
        its_1.label,
        its_1.setup_id,
        its_1.fleet
       FROM public.tfo_study_setups its_1
      WHERE (its_1.study_id = member.study_id)
     OFFSET 0) its ON (true))
       CROSS JOIN LATERAL ( SELECT study.id AS study_id,
        its.setup_id,
        its.label,
        its.fleet) cell)
       LEFT JOIN LATERAL ( SELECT run_1.scenario_id,
        run_1.setup_id,
        run_1.h1,
        run_1.h2,
        run_1.h1_all_hours,
        run_1.h2_all_hours,
        run_1.sailed_km,
        run_1.gap,
        run_1.program_version,
        run_1.host,
        run_1.finished_at,
        run_1.groundings,
        run_1.groundings_unaided,
        run_1.groundings_hopeless,
        run_1.oil_at_risk_tonnes,
        run_1.outside_weather,
        run_1.outside_area
       FROM public.tfo_runs run_1
      WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
     OFFSET 0) run ON (true))
    WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (( SELECT tfo_models.sea
       FROM public.tfo_models
      WHERE (tfo_models.id = study.model_id)) IS NULL))
    GROUP BY cell.setup_id, study.name, cell.label, cell.fleet) moments
     CROSS JOIN ( SELECT 'h1'::text AS ending,
      1 AS unit,
      NULL::double precision AS tail
  UNION ALL
   SELECT 'h2'::text AS ending,
      0 AS unit,
      NULL::double precision AS tail
  UNION ALL
   SELECT 'h1_all_hours'::text AS ending,
      0 AS unit,
      NULL::double precision AS tail
  UNION ALL
   SELECT 'h2_all_hours'::text AS ending,
      0 AS unit,
      NULL::double precision AS tail
  UNION ALL
   SELECT 'sailed_km'::text AS ending,
      0 AS unit,
      NULL::double precision AS tail) kinds)
UNION ALL
 SELECT moments.study,
    moments.configuration,
    moments.tugs,
    moments.fleet,
    moments.planner,
    (moments.heuristic || kinds.ending) AS metric,
    kinds.unit,
    kinds.tail,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_n
   WHEN 'groundings_unaided'::text THEN moments.groundings_unaided_n
   WHEN 'groundings_hopeless'::text THEN moments.groundings_hopeless_n
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_n
   WHEN 'sailed_km'::text THEN moments.sailed_km_n
   ELSE NULL::bigint
  END AS n,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_mean
   WHEN 'groundings_unaided'::text THEN moments.groundings_unaided_mean
   WHEN 'groundings_hopeless'::text THEN moments.groundings_hopeless_mean
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_mean
   WHEN 'sailed_km'::text THEN moments.sailed_km_mean
   ELSE NULL::double precision
  END AS mean,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_sd
   WHEN 'groundings_unaided'::text THEN moments.groundings_unaided_sd
   WHEN 'groundings_hopeless'::text THEN moments.groundings_hopeless_sd
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_sd
   WHEN 'sailed_km'::text THEN moments.sailed_km_sd
   ELSE NULL::double precision
  END AS sd,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_differing
   WHEN 'groundings_unaided'::text THEN moments.groundings_unaided_differing
   WHEN 'groundings_hopeless'::text THEN moments.groundings_hopeless_differing
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_differing
   WHEN 'sailed_km'::text THEN moments.sailed_km_differing
   ELSE NULL::bigint
  END AS differing,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_lowest
   WHEN 'groundings_unaided'::text THEN moments.groundings_unaided_lowest
   WHEN 'groundings_hopeless'::text THEN moments.groundings_hopeless_lowest
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_lowest
   WHEN 'sailed_km'::text THEN moments.sailed_km_lowest
   ELSE NULL::double precision
  END AS lowest,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_highest
   WHEN 'groundings_unaided'::text THEN moments.groundings_unaided_highest
   WHEN 'groundings_hopeless'::text THEN moments.groundings_hopeless_highest
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_highest
   WHEN 'sailed_km'::text THEN moments.sailed_km_highest
   ELSE NULL::double precision
  END AS highest
   FROM (( SELECT study.name AS study,
      cell.label AS configuration,
      ( SELECT setup.tugs
       FROM public.tfo_setups setup
      WHERE (setup.id = cell.setup_id)) AS tugs,
      cell.fleet,
      ( SELECT config.planner
       FROM (public.tfo_setups setup
         JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
      WHERE (setup.id = cell.setup_id)) AS planner,
      ''::text AS heuristic,
      count(run.groundings) AS groundings_n,
      avg(run.groundings) AS groundings_mean,
      stddev_samp(run.groundings) AS groundings_sd,
      count(NULLIF(run.groundings, (0)::double precision)) AS groundings_differing,
      min(run.groundings) AS groundings_lowest,
      max(run.groundings) AS groundings_highest,
      count(run.groundings_unaided) AS groundings_unaided_n,
      avg(run.groundings_unaided) AS groundings_unaided_mean,
      stddev_samp(run.groundings_unaided) AS groundings_unaided_sd,
      count(NULLIF(run.groundings_unaided, (0)::double precision)) AS groundings_unaided_differing,
      min(run.groundings_unaided) AS groundings_unaided_lowest,
      max(run.groundings_unaided) AS groundings_unaided_highest,
      count(run.groundings_hopeless) AS groundings_hopeless_n,
      avg(run.groundings_hopeless) AS groundings_hopeless_mean,
      stddev_samp(run.groundings_hopeless) AS groundings_hopeless_sd,
      count(NULLIF(run.groundings_hopeless, (0)::double precision)) AS groundings_hopeless_differing,
      min(run.groundings_hopeless) AS groundings_hopeless_lowest,
      max(run.groundings_hopeless) AS groundings_hopeless_highest,
      count(run.oil_at_risk_tonnes) AS oil_at_risk_tonnes_n,
      avg(run.oil_at_risk_tonnes) AS oil_at_risk_tonnes_mean,
      stddev_samp(run.oil_at_risk_tonnes) AS oil_at_risk_tonnes_sd,
      count(NULLIF(run.oil_at_risk_tonnes, (0)::double precision)) AS oil_at_risk_tonnes_differing,
      min(run.oil_at_risk_tonnes) AS oil_at_risk_tonnes_lowest,
      max(run.oil_at_risk_tonnes) AS oil_at_risk_tonnes_highest,
      count(run.sailed_km) AS sailed_km_n,
      avg(run.sailed_km) AS sailed_km_mean,
      stddev_samp(run.sailed_km) AS sailed_km_sd,
      count(NULLIF(run.sailed_km, (0)::double precision)) AS sailed_km_differing,
      min(run.sailed_km) AS sailed_km_lowest,
      max(run.sailed_km) AS sailed_km_highest
     FROM ((((public.tfo_studies study
       CROSS JOIN public.tfo_study_scenarios member)
       JOIN LATERAL ( SELECT its_1.study_id,
        its_1.number,
        its_1.label,
        its_1.setup_id,
        its_1.fleet
       FROM public.tfo_study_setups its_1
      WHERE (its_1.study_id = member.study_id)
     OFFSET 0) its ON (true))
       CROSS JOIN LATERAL ( SELECT study.id AS study_id,
        its.setup_id,
        its.label,
        its.fleet) cell)
       LEFT JOIN LATERAL ( SELECT run_1.scenario_id,
        run_1.setup_id,
        run_1.h1,
        run_1.h2,
        run_1.h1_all_hours,
        run_1.h2_all_hours,
        run_1.sailed_km,
        run_1.gap,
        run_1.program_version,
        run_1.host,
        run_1.finished_at,
        run_1.groundings,
        run_1.groundings_unaided,
        run_1.groundings_hopeless,
        run_1.oil_at_risk_tonnes,
        run_1.outside_weather,
        run_1.outside_area
       FROM public.tfo_runs run_1
      WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
     OFFSET 0) run ON (true))
    WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (( SELECT tfo_models.sea
       FROM public.tfo_models
      WHERE (tfo_models.id = study.model_id)) IS NOT NULL))
    GROUP BY cell.setup_id, study.name, cell.label, cell.fleet) moments
     CROSS JOIN ( SELECT 'groundings'::text AS ending,
      0 AS unit,
      (0.15)::double precision AS tail
  UNION ALL
   SELECT 'groundings_unaided'::text AS ending,
      0 AS unit,
      (0.15)::double precision AS tail
  UNION ALL
   SELECT 'groundings_hopeless'::text AS ending,
      0 AS unit,
      (0.15)::double precision AS tail
  UNION ALL
   SELECT 'oil_at_risk_tonnes'::text AS ending,
      0 AS unit,
      (4500.0)::double precision AS tail
  UNION ALL
   SELECT 'sailed_km'::text AS ending,
      0 AS unit,
      NULL::double precision AS tail) kinds)
UNION ALL
 SELECT moments.study,
    moments.configuration,
    moments.tugs,
    moments.fleet,
    moments.planner,
    (moments.heuristic || kinds.ending) AS metric,
    kinds.unit,
    kinds.tail,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_n
   WHEN '_all_hours'::text THEN moments.all_hours_n
   ELSE NULL::bigint
  END AS n,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_mean
   WHEN '_all_hours'::text THEN moments.all_hours_mean
   ELSE NULL::double precision
  END AS mean,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_sd
   WHEN '_all_hours'::text THEN moments.all_hours_sd
   ELSE NULL::double precision
  END AS sd,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_differing
   WHEN '_all_hours'::text THEN moments.all_hours_differing
   ELSE NULL::bigint
  END AS differing,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_lowest
   WHEN '_all_hours'::text THEN moments.all_hours_lowest
   ELSE NULL::double precision
  END AS lowest,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_highest
   WHEN '_all_hours'::text THEN moments.all_hours_highest
   ELSE NULL::double precision
  END AS highest
   FROM (( SELECT study.name AS study,
      cell.label AS configuration,
      ( SELECT setup.tugs
       FROM public.tfo_setups setup
      WHERE (setup.id = cell.setup_id)) AS tugs,
      cell.fleet,
      ( SELECT config.planner
       FROM (public.tfo_setups setup
         JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
      WHERE (setup.id = cell.setup_id)) AS planner,
      heuristic.name AS heuristic,
      count(run.value) AS value_n,
      avg(run.value) AS value_mean,
      stddev_samp(run.value) AS value_sd,
      count(NULLIF(run.value, (0)::double precision)) AS value_differing,
      min(run.value) AS value_lowest,
      max(run.value) AS value_highest,
      count(run.all_hours) AS all_hours_n,
      avg(run.all_hours) AS all_hours_mean,
      stddev_samp(run.all_hours) AS all_hours_sd,
      count(NULLIF(run.all_hours, (0)::double precision)) AS all_hours_differing,
      min(run.all_hours) AS all_hours_lowest,
      max(run.all_hours) AS all_hours_highest
     FROM ((((((public.tfo_studies study
       CROSS JOIN public.tfo_study_heuristics own)
       JOIN public.tfo_heuristics heuristic ON ((heuristic.id = own.heuristic_id)))
       CROSS JOIN public.tfo_study_scenarios member)
       JOIN LATERAL ( SELECT its_1.study_id,
        its_1.number,
        its_1.label,
        its_1.setup_id,
        its_1.fleet
       FROM public.tfo_study_setups its_1
      WHERE (its_1.study_id = member.study_id)
     OFFSET 0) its ON (true))
       CROSS JOIN LATERAL ( SELECT study.id AS study_id,
        its.setup_id,
        its.label,
        its.fleet) cell)
       LEFT JOIN LATERAL ( SELECT run_1.scenario_id,
        run_1.setup_id,
        run_1.heuristic_id,
        run_1.value,
        run_1.all_hours
       FROM public.tfo_run_scores run_1
      WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id) AND (run_1.heuristic_id = own.heuristic_id))
     OFFSET 0) run ON (true))
    WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (own.study_id = study.id) AND (( SELECT tfo_models.sea
       FROM public.tfo_models
      WHERE (tfo_models.id = study.model_id)) IS NULL))
    GROUP BY cell.setup_id, study.name, cell.label, cell.fleet, heuristic.name) moments
     CROSS JOIN ( SELECT ''::text AS ending,
      0 AS unit,
      NULL::double precision AS tail
  UNION ALL
   SELECT '_all_hours'::text AS ending,
      0 AS unit,
      NULL::double precision AS tail) kinds)
UNION ALL
 SELECT moments.study,
    moments.configuration,
    moments.tugs,
    moments.fleet,
    moments.planner,
    (moments.heuristic || kinds.ending) AS metric,
    kinds.unit,
    kinds.tail,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_n
   WHEN '_all_hours'::text THEN moments.all_hours_n
   ELSE NULL::bigint
  END AS n,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_mean
   WHEN '_all_hours'::text THEN moments.all_hours_mean
   ELSE NULL::double precision
  END AS mean,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_sd
   WHEN '_all_hours'::text THEN moments.all_hours_sd
   ELSE NULL::double precision
  END AS sd,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_differing
   WHEN '_all_hours'::text THEN moments.all_hours_differing
   ELSE NULL::bigint
  END AS differing,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_lowest
   WHEN '_all_hours'::text THEN moments.all_hours_lowest
   ELSE NULL::double precision
  END AS lowest,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_highest
   WHEN '_all_hours'::text THEN moments.all_hours_highest
   ELSE NULL::double precision
  END AS highest
   FROM (( SELECT study.name AS study,
      cell.label AS configuration,
      ( SELECT setup.tugs
       FROM public.tfo_setups setup
      WHERE (setup.id = cell.setup_id)) AS tugs,
      cell.fleet,
      ( SELECT config.planner
       FROM (public.tfo_setups setup
         JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
      WHERE (setup.id = cell.setup_id)) AS planner,
      heuristic.name AS heuristic,
      count(run.value) AS value_n,
      avg(run.value) AS value_mean,
      stddev_samp(run.value) AS value_sd,
      count(NULLIF(run.value, (0)::double precision)) AS value_differing,
      min(run.value) AS value_lowest,
      max(run.value) AS value_highest,
      count(run.all_hours) AS all_hours_n,
      avg(run.all_hours) AS all_hours_mean,
      stddev_samp(run.all_hours) AS all_hours_sd,
      count(NULLIF(run.all_hours, (0)::double precision)) AS all_hours_differing,
      min(run.all_hours) AS all_hours_lowest,
      max(run.all_hours) AS all_hours_highest
     FROM ((((((public.tfo_studies study
       CROSS JOIN public.tfo_study_heuristics own)
       JOIN public.tfo_heuristics heuristic ON ((heuristic.id = own.heuristic_id)))
       CROSS JOIN public.tfo_study_scenarios member)
       JOIN LATERAL ( SELECT its_1.study_id,
        its_1.number,
        its_1.label,
        its_1.setup_id,
        its_1.fleet
       FROM public.tfo_study_setups its_1
      WHERE (its_1.study_id = member.study_id)
     OFFSET 0) its ON (true))
       CROSS JOIN LATERAL ( SELECT study.id AS study_id,
        its.setup_id,
        its.label,
        its.fleet) cell)
       LEFT JOIN LATERAL ( SELECT run_1.scenario_id,
        run_1.setup_id,
        run_1.heuristic_id,
        run_1.value,
        run_1.all_hours
       FROM public.tfo_run_scores run_1
      WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id) AND (run_1.heuristic_id = own.heuristic_id))
     OFFSET 0) run ON (true))
    WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (own.study_id = study.id) AND (( SELECT tfo_models.sea
       FROM public.tfo_models
      WHERE (tfo_models.id = study.model_id)) IS NOT NULL))
    GROUP BY cell.setup_id, study.name, cell.label, cell.fleet, heuristic.name) moments
     CROSS JOIN ( SELECT ''::text AS ending,
      0 AS unit,
      (0)::double precision AS tail
  UNION ALL
   SELECT '_all_hours'::text AS ending,
      0 AS unit,
      (0)::double precision AS tail) kinds)) samples) errors) steps) slopes) estimates
  WINDOW same_fleet AS (PARTITION BY estimates.study, estimates.fleet, estimates.metric);
CREATE VIEW public.static_comparison AS
 SELECT estimates.study,
    estimates.configuration,
    estimates.tugs,
    estimates.fleet,
    estimates.metric,
    estimates.n,
    estimates.mean AS difference,
    estimates.se,
    estimates.low AS ci_low,
    estimates.high AS ci_high,
    (estimates.mean / NULLIF(abs(estimates.base), (0)::double precision)) AS relative_change
   FROM ( SELECT slopes.study,
            slopes.configuration,
            slopes.tugs,
            slopes.fleet,
            slopes.planner,
            slopes.metric,
            slopes.unit,
            slopes.tail,
            slopes.n,
            slopes.mean,
            slopes.sd,
            slopes.differing,
            slopes.lowest,
            slopes.highest,
            slopes.base,
            slopes.se,
            slopes.largest,
            slopes.t,
            slopes.margin_se,
            slopes.excess,
            slopes.unseen,
            slopes.down,
            slopes.up,
            (slopes.mean - (slopes.t * (((slopes.t * slopes.down) / (2)::double precision) + sqrt(((slopes.margin_se * slopes.margin_se) + (((((slopes.t * slopes.down) / (2)::double precision) * slopes.t) * slopes.down) / (2)::double precision)))))) AS low,
            (slopes.mean + (slopes.t * (((slopes.t * slopes.up) / (2)::double precision) + sqrt(((slopes.margin_se * slopes.margin_se) + (((((slopes.t * slopes.up) / (2)::double precision) * slopes.t) * slopes.up) / (2)::double precision)))))) AS high
           FROM ( SELECT steps.study,
                    steps.configuration,
                    steps.tugs,
                    steps.fleet,
                    steps.planner,
                    steps.metric,
                    steps.unit,
                    steps.tail,
                    steps.n,
                    steps.mean,
                    steps.sd,
                    steps.differing,
                    steps.lowest,
                    steps.highest,
                    steps.base,
                    steps.se,
                    steps.largest,
                    steps.t,
                    steps.margin_se,
                    steps.excess,
                    steps.unseen,
                    (
                        CASE
                            WHEN ((- steps.excess) > steps.unseen) THEN (- steps.excess)
                            ELSE steps.unseen
                        END / (NULLIF(steps.n, 0))::double precision) AS down,
                    (
                        CASE
                            WHEN (steps.excess > steps.unseen) THEN steps.excess
                            ELSE steps.unseen
                        END / (NULLIF(steps.n, 0))::double precision) AS up
                   FROM ( SELECT errors.study,
                            errors.configuration,
                            errors.tugs,
                            errors.fleet,
                            errors.planner,
                            errors.metric,
                            errors.unit,
                            errors.tail,
                            errors.n,
                            errors.mean,
                            errors.sd,
                            errors.differing,
                            errors.lowest,
                            errors.highest,
                            errors.base,
                            errors.se,
                            errors.largest,
                            (
                                CASE errors.n
                                    WHEN 2 THEN 12.706204736
                                    WHEN 3 THEN 4.302652730
                                    WHEN 4 THEN 3.182446305
                                    WHEN 5 THEN 2.776445105
                                    WHEN 6 THEN 2.570581836
                                    WHEN 7 THEN 2.446911851
                                    WHEN 8 THEN 2.364624252
                                    WHEN 9 THEN 2.306004135
                                    WHEN 10 THEN 2.262157163
                                    WHEN 11 THEN 2.228138852
                                    WHEN 12 THEN 2.200985160
                                    WHEN 13 THEN 2.178812830
                                    WHEN 14 THEN 2.160368656
                                    WHEN 15 THEN 2.144786688
                                    WHEN 16 THEN 2.131449546
                                    WHEN 17 THEN 2.119905299
                                    WHEN 18 THEN 2.109815578
                                    WHEN 19 THEN 2.100922040
                                    WHEN 20 THEN 2.093024054
                                    WHEN 21 THEN 2.085963447
                                    WHEN 22 THEN 2.079613845
                                    WHEN 23 THEN 2.073873068
                                    WHEN 24 THEN 2.068657610
                                    WHEN 25 THEN 2.063898562
                                    WHEN 26 THEN 2.059538553
                                    WHEN 27 THEN 2.055529439
                                    WHEN 28 THEN 2.051830516
                                    WHEN 29 THEN 2.048407142
                                    WHEN 30 THEN 2.045229642
                                    WHEN 31 THEN 2.042272456
                                    ELSE (1.959963984540 + ((2.372271230299 + ((2.822498615740 + ((2.555849679508 + (1.589534053394 / (NULLIF((errors.n - 1), 0))::numeric)) / (NULLIF((errors.n - 1), 0))::numeric)) / (NULLIF((errors.n - 1), 0))::numeric)) / (NULLIF((errors.n - 1), 0))::numeric))
                                END)::double precision AS t,
                                CASE
                                    WHEN ((errors.tail > (0)::double precision) AND (errors.largest = (0)::double precision)) THEN errors.se
                                    WHEN (((errors.tail IS NULL) AND ((errors.differing < 10) AND ((2 * errors.differing) <= errors.n))) OR (errors.se <= ((0.000000000001)::double precision * errors.largest))) THEN NULLIF(sqrt(((errors.se * errors.se) + ((((
                                    CASE
WHEN (errors.largest > (errors.unit)::double precision) THEN errors.largest
ELSE (errors.unit)::double precision
                                    END *
                                    CASE
WHEN (errors.largest > (errors.unit)::double precision) THEN errors.largest
ELSE (errors.unit)::double precision
                                    END) * (2)::double precision) / (NULLIF(errors.n, 0))::double precision) / (NULLIF((errors.n - 1), 0))::double precision))), (0)::double precision)
                                    ELSE errors.se
                                END AS margin_se,
                                CASE
                                    WHEN (errors.tail IS NULL) THEN (0)::double precision
                                    ELSE ((errors.highest + errors.lowest) - ((2)::double precision * errors.mean))
                                END AS excess,
                                CASE
                                    WHEN (errors.tail > (0)::double precision) THEN ((errors.tail * (30)::double precision) / ((30 + errors.differing))::double precision)
                                    WHEN ((errors.tail = (0)::double precision) AND ((errors.differing < 10) AND ((2 * errors.differing) <= errors.n))) THEN ((errors.largest * (10)::double precision) / (NULLIF(errors.differing, 0))::double precision)
                                    ELSE (0)::double precision
                                END AS unseen
                           FROM ( SELECT samples.study,
                                    samples.configuration,
                                    samples.tugs,
                                    samples.fleet,
                                    samples.planner,
                                    samples.metric,
                                    samples.unit,
                                    samples.tail,
                                    samples.n,
                                    samples.mean,
                                    samples.sd,
                                    samples.differing,
                                    samples.lowest,
                                    samples.highest,
                                    samples.base,
                                    (samples.sd / sqrt((NULLIF(samples.n, 0))::double precision)) AS se,
CASE
 WHEN (samples.highest > (- samples.lowest)) THEN samples.highest
 ELSE (- samples.lowest)
END AS largest
                                   FROM ( SELECT moments.study,
    moments.configuration,
    moments.tugs,
    moments.fleet,
    moments.planner,
    (moments.heuristic || kinds.ending) AS metric,
    kinds.unit,
    kinds.tail,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_n
   WHEN 'h2'::text THEN moments.h2_n
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_n
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_n
   ELSE NULL::bigint
  END AS n,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_mean
   WHEN 'h2'::text THEN moments.h2_mean
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_mean
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_mean
   ELSE NULL::double precision
  END AS mean,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_sd
   WHEN 'h2'::text THEN moments.h2_sd
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_sd
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_sd
   ELSE NULL::double precision
  END AS sd,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_differing
   WHEN 'h2'::text THEN moments.h2_differing
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_differing
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_differing
   ELSE NULL::bigint
  END AS differing,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_lowest
   WHEN 'h2'::text THEN moments.h2_lowest
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_lowest
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_lowest
   ELSE NULL::double precision
  END AS lowest,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_highest
   WHEN 'h2'::text THEN moments.h2_highest
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_highest
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_highest
   ELSE NULL::double precision
  END AS highest,
  CASE kinds.ending
   WHEN 'h1'::text THEN moments.h1_base
   WHEN 'h2'::text THEN moments.h2_base
   WHEN 'h1_all_hours'::text THEN moments.h1_all_hours_base
   WHEN 'h2_all_hours'::text THEN moments.h2_all_hours_base
   ELSE NULL::double precision
  END AS base
   FROM (( SELECT study.name AS study,
      cell.label AS configuration,
      setup.tugs,
      cell.fleet,
      config.planner,
      ''::text AS heuristic,
      count(((run.h1 - base.h1))::double precision) AS h1_n,
      avg(((run.h1 - base.h1))::double precision) AS h1_mean,
      stddev_samp(((run.h1 - base.h1))::double precision) AS h1_sd,
      count(NULLIF(((run.h1 - base.h1))::double precision, (0)::double precision)) AS h1_differing,
      min(((run.h1 - base.h1))::double precision) AS h1_lowest,
      max(((run.h1 - base.h1))::double precision) AS h1_highest,
      avg(((base.h1)::double precision + ((0)::double precision * ((run.h1 - base.h1))::double precision))) AS h1_base,
      count((run.h2 - base.h2)) AS h2_n,
      avg((run.h2 - base.h2)) AS h2_mean,
      stddev_samp((run.h2 - base.h2)) AS h2_sd,
      count(NULLIF((run.h2 - base.h2), (0)::double precision)) AS h2_differing,
      min((run.h2 - base.h2)) AS h2_lowest,
      max((run.h2 - base.h2)) AS h2_highest,
      avg((base.h2 + ((0)::double precision * (run.h2 - base.h2)))) AS h2_base,
      count((run.h1_all_hours - base.h1_all_hours)) AS h1_all_hours_n,
      avg((run.h1_all_hours - base.h1_all_hours)) AS h1_all_hours_mean,
      stddev_samp((run.h1_all_hours - base.h1_all_hours)) AS h1_all_hours_sd,
      count(NULLIF((run.h1_all_hours - base.h1_all_hours), (0)::double precision)) AS h1_all_hours_differing,
      min((run.h1_all_hours - base.h1_all_hours)) AS h1_all_hours_lowest,
      max((run.h1_all_hours - base.h1_all_hours)) AS h1_all_hours_highest,
      avg((base.h1_all_hours + ((0)::double precision * (run.h1_all_hours - base.h1_all_hours)))) AS h1_all_hours_base,
      count((run.h2_all_hours - base.h2_all_hours)) AS h2_all_hours_n,
      avg((run.h2_all_hours - base.h2_all_hours)) AS h2_all_hours_mean,
      stddev_samp((run.h2_all_hours - base.h2_all_hours)) AS h2_all_hours_sd,
      count(NULLIF((run.h2_all_hours - base.h2_all_hours), (0)::double precision)) AS h2_all_hours_differing,
      min((run.h2_all_hours - base.h2_all_hours)) AS h2_all_hours_lowest,
      max((run.h2_all_hours - base.h2_all_hours)) AS h2_all_hours_highest,
      avg((base.h2_all_hours + ((0)::double precision * (run.h2_all_hours - base.h2_all_hours)))) AS h2_all_hours_base
     FROM (((((((public.tfo_studies study
       CROSS JOIN public.tfo_study_setups cell)
       JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
       JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
       CROSS JOIN public.tfo_study_setups static)
       CROSS JOIN public.tfo_study_scenarios member)
       LEFT JOIN LATERAL ( SELECT run_1.scenario_id,
        run_1.setup_id,
        run_1.h1,
        run_1.h2,
        run_1.h1_all_hours,
        run_1.h2_all_hours,
        run_1.sailed_km,
        run_1.gap,
        run_1.program_version,
        run_1.host,
        run_1.finished_at,
        run_1.groundings,
        run_1.groundings_unaided,
        run_1.groundings_hopeless,
        run_1.oil_at_risk_tonnes,
        run_1.outside_weather,
        run_1.outside_area
       FROM public.tfo_runs run_1
      WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
     OFFSET 0) run ON (true))
       LEFT JOIN LATERAL ( SELECT base_1.scenario_id,
        base_1.setup_id,
        base_1.h1,
        base_1.h2,
        base_1.h1_all_hours,
        base_1.h2_all_hours,
        base_1.sailed_km,
        base_1.gap,
        base_1.program_version,
        base_1.host,
        base_1.finished_at,
        base_1.groundings,
        base_1.groundings_unaided,
        base_1.groundings_hopeless,
        base_1.oil_at_risk_tonnes,
        base_1.outside_weather,
        base_1.outside_area
       FROM public.tfo_runs base_1
      WHERE ((base_1.scenario_id = member.scenario_id) AND (base_1.setup_id = static.setup_id))
     OFFSET 0) base ON (true))
    WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (( SELECT tfo_models.sea
       FROM public.tfo_models
      WHERE (tfo_models.id = study.model_id)) IS NULL) AND (config.planner <> 'static'::text) AND (static.study_id = study.id) AND (static.number = ( SELECT min(other.number) AS min
       FROM ((public.tfo_study_setups other
         JOIN public.tfo_setups its ON ((its.id = other.setup_id)))
         JOIN public.tfo_configurations kind ON ((kind.id = its.configuration_id)))
      WHERE ((other.study_id = study.id) AND (other.fleet = cell.fleet) AND (kind.planner = 'static'::text)))))
    GROUP BY study.name, cell.label, cell.fleet, setup.tugs, config.planner) moments
     CROSS JOIN ( SELECT 'h1'::text AS ending,
      1 AS unit,
      NULL::double precision AS tail
  UNION ALL
   SELECT 'h2'::text AS ending,
      0 AS unit,
      NULL::double precision AS tail
  UNION ALL
   SELECT 'h1_all_hours'::text AS ending,
      0 AS unit,
      NULL::double precision AS tail
  UNION ALL
   SELECT 'h2_all_hours'::text AS ending,
      0 AS unit,
      NULL::double precision AS tail) kinds)
UNION ALL
 SELECT moments.study,
    moments.configuration,
    moments.tugs,
    moments.fleet,
    moments.planner,
    (moments.heuristic || kinds.ending) AS metric,
    kinds.unit,
    kinds.tail,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_n
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_n
   ELSE NULL::bigint
  END AS n,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_mean
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_mean
   ELSE NULL::double precision
  END AS mean,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_sd
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_sd
   ELSE NULL::double precision
  END AS sd,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_differing
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_differing
   ELSE NULL::bigint
  END AS differing,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_lowest
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_lowest
   ELSE NULL::double precision
  END AS lowest,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_highest
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_highest
   ELSE NULL::double precision
  END AS highest,
  CASE kinds.ending
   WHEN 'groundings'::text THEN moments.groundings_base
   WHEN 'oil_at_risk_tonnes'::text THEN moments.oil_at_risk_tonnes_base
   ELSE NULL::double precision
  END AS base
   FROM (( SELECT study.name AS study,
      cell.label AS configuration,
      setup.tugs,
      cell.fleet,
      config.planner,
      ''::text AS heuristic,
      count((run.groundings - base.groundings)) AS groundings_n,
      avg((run.groundings - base.groundings)) AS groundings_mean,
      stddev_samp((run.groundings - base.groundings)) AS groundings_sd,
      count(NULLIF((run.groundings - base.groundings), (0)::double precision)) AS groundings_differing,
      min((run.groundings - base.groundings)) AS groundings_lowest,
      max((run.groundings - base.groundings)) AS groundings_highest,
      avg((base.groundings + ((0)::double precision * (run.groundings - base.groundings)))) AS groundings_base,
      count((run.oil_at_risk_tonnes - base.oil_at_risk_tonnes)) AS oil_at_risk_tonnes_n,
      avg((run.oil_at_risk_tonnes - base.oil_at_risk_tonnes)) AS oil_at_risk_tonnes_mean,
      stddev_samp((run.oil_at_risk_tonnes - base.oil_at_risk_tonnes)) AS oil_at_risk_tonnes_sd,
      count(NULLIF((run.oil_at_risk_tonnes - base.oil_at_risk_tonnes), (0)::double precision)) AS oil_at_risk_tonnes_differing,
      min((run.oil_at_risk_tonnes - base.oil_at_risk_tonnes)) AS oil_at_risk_tonnes_lowest,
      max((run.oil_at_risk_tonnes - base.oil_at_risk_tonnes)) AS oil_at_risk_tonnes_highest,
      avg((base.oil_at_risk_tonnes + ((0)::double precision * (run.oil_at_risk_tonnes - base.oil_at_risk_tonnes)))) AS oil_at_risk_tonnes_base
     FROM (((((((public.tfo_studies study
       CROSS JOIN public.tfo_study_setups cell)
       JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
       JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
       CROSS JOIN public.tfo_study_setups static)
       CROSS JOIN public.tfo_study_scenarios member)
       LEFT JOIN LATERAL ( SELECT run_1.scenario_id,
        run_1.setup_id,
        run_1.h1,
        run_1.h2,
        run_1.h1_all_hours,
        run_1.h2_all_hours,
        run_1.sailed_km,
        run_1.gap,
        run_1.program_version,
        run_1.host,
        run_1.finished_at,
        run_1.groundings,
        run_1.groundings_unaided,
        run_1.groundings_hopeless,
        run_1.oil_at_risk_tonnes,
        run_1.outside_weather,
        run_1.outside_area
       FROM public.tfo_runs run_1
      WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
     OFFSET 0) run ON (true))
       LEFT JOIN LATERAL ( SELECT base_1.scenario_id,
        base_1.setup_id,
        base_1.h1,
        base_1.h2,
        base_1.h1_all_hours,
        base_1.h2_all_hours,
        base_1.sailed_km,
        base_1.gap,
        base_1.program_version,
        base_1.host,
        base_1.finished_at,
        base_1.groundings,
        base_1.groundings_unaided,
        base_1.groundings_hopeless,
        base_1.oil_at_risk_tonnes,
        base_1.outside_weather,
        base_1.outside_area
       FROM public.tfo_runs base_1
      WHERE ((base_1.scenario_id = member.scenario_id) AND (base_1.setup_id = static.setup_id))
     OFFSET 0) base ON (true))
    WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (( SELECT tfo_models.sea
       FROM public.tfo_models
      WHERE (tfo_models.id = study.model_id)) IS NOT NULL) AND (config.planner <> 'static'::text) AND (static.study_id = study.id) AND (static.number = ( SELECT min(other.number) AS min
       FROM ((public.tfo_study_setups other
         JOIN public.tfo_setups its ON ((its.id = other.setup_id)))
         JOIN public.tfo_configurations kind ON ((kind.id = its.configuration_id)))
      WHERE ((other.study_id = study.id) AND (other.fleet = cell.fleet) AND (kind.planner = 'static'::text)))))
    GROUP BY study.name, cell.label, cell.fleet, setup.tugs, config.planner) moments
     CROSS JOIN ( SELECT 'groundings'::text AS ending,
      0 AS unit,
      (0.15)::double precision AS tail
  UNION ALL
   SELECT 'oil_at_risk_tonnes'::text AS ending,
      0 AS unit,
      (4500.0)::double precision AS tail) kinds)
UNION ALL
 SELECT moments.study,
    moments.configuration,
    moments.tugs,
    moments.fleet,
    moments.planner,
    (moments.heuristic || kinds.ending) AS metric,
    kinds.unit,
    kinds.tail,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_n
   WHEN '_all_hours'::text THEN moments.all_hours_n
   ELSE NULL::bigint
  END AS n,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_mean
   WHEN '_all_hours'::text THEN moments.all_hours_mean
   ELSE NULL::double precision
  END AS mean,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_sd
   WHEN '_all_hours'::text THEN moments.all_hours_sd
   ELSE NULL::double precision
  END AS sd,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_differing
   WHEN '_all_hours'::text THEN moments.all_hours_differing
   ELSE NULL::bigint
  END AS differing,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_lowest
   WHEN '_all_hours'::text THEN moments.all_hours_lowest
   ELSE NULL::double precision
  END AS lowest,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_highest
   WHEN '_all_hours'::text THEN moments.all_hours_highest
   ELSE NULL::double precision
  END AS highest,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_base
   WHEN '_all_hours'::text THEN moments.all_hours_base
   ELSE NULL::double precision
  END AS base
   FROM (( SELECT study.name AS study,
      cell.label AS configuration,
      setup.tugs,
      cell.fleet,
      config.planner,
      heuristic.name AS heuristic,
      count((run.value - base.value)) AS value_n,
      avg((run.value - base.value)) AS value_mean,
      stddev_samp((run.value - base.value)) AS value_sd,
      count(NULLIF((run.value - base.value), (0)::double precision)) AS value_differing,
      min((run.value - base.value)) AS value_lowest,
      max((run.value - base.value)) AS value_highest,
      avg((base.value + ((0)::double precision * (run.value - base.value)))) AS value_base,
      count((run.all_hours - base.all_hours)) AS all_hours_n,
      avg((run.all_hours - base.all_hours)) AS all_hours_mean,
      stddev_samp((run.all_hours - base.all_hours)) AS all_hours_sd,
      count(NULLIF((run.all_hours - base.all_hours), (0)::double precision)) AS all_hours_differing,
      min((run.all_hours - base.all_hours)) AS all_hours_lowest,
      max((run.all_hours - base.all_hours)) AS all_hours_highest,
      avg((base.all_hours + ((0)::double precision * (run.all_hours - base.all_hours)))) AS all_hours_base
     FROM (((((((((public.tfo_studies study
       CROSS JOIN public.tfo_study_heuristics own)
       JOIN public.tfo_heuristics heuristic ON ((heuristic.id = own.heuristic_id)))
       CROSS JOIN public.tfo_study_setups cell)
       JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
       JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
       CROSS JOIN public.tfo_study_setups static)
       CROSS JOIN public.tfo_study_scenarios member)
       LEFT JOIN LATERAL ( SELECT run_1.scenario_id,
        run_1.setup_id,
        run_1.heuristic_id,
        run_1.value,
        run_1.all_hours
       FROM public.tfo_run_scores run_1
      WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id) AND (run_1.heuristic_id = own.heuristic_id))
     OFFSET 0) run ON (true))
       LEFT JOIN LATERAL ( SELECT base_1.scenario_id,
        base_1.setup_id,
        base_1.heuristic_id,
        base_1.value,
        base_1.all_hours
       FROM public.tfo_run_scores base_1
      WHERE ((base_1.scenario_id = member.scenario_id) AND (base_1.setup_id = static.setup_id) AND (base_1.heuristic_id = own.heuristic_id))
     OFFSET 0) base ON (true))
    WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (own.study_id = study.id) AND (( SELECT tfo_models.sea
       FROM public.tfo_models
      WHERE (tfo_models.id = study.model_id)) IS NULL) AND (config.planner <> 'static'::text) AND (static.study_id = study.id) AND (static.number = ( SELECT min(other.number) AS min
       FROM ((public.tfo_study_setups other
         JOIN public.tfo_setups its ON ((its.id = other.setup_id)))
         JOIN public.tfo_configurations kind ON ((kind.id = its.configuration_id)))
      WHERE ((other.study_id = study.id) AND (other.fleet = cell.fleet) AND (kind.planner = 'static'::text)))))
    GROUP BY study.name, cell.label, cell.fleet, setup.tugs, config.planner, heuristic.name) moments
     CROSS JOIN ( SELECT ''::text AS ending,
      0 AS unit,
      NULL::double precision AS tail
  UNION ALL
   SELECT '_all_hours'::text AS ending,
      0 AS unit,
      NULL::double precision AS tail) kinds)
UNION ALL
 SELECT moments.study,
    moments.configuration,
    moments.tugs,
    moments.fleet,
    moments.planner,
    (moments.heuristic || kinds.ending) AS metric,
    kinds.unit,
    kinds.tail,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_n
   WHEN '_all_hours'::text THEN moments.all_hours_n
   ELSE NULL::bigint
  END AS n,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_mean
   WHEN '_all_hours'::text THEN moments.all_hours_mean
   ELSE NULL::double precision
  END AS mean,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_sd
   WHEN '_all_hours'::text THEN moments.all_hours_sd
   ELSE NULL::double precision
  END AS sd,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_differing
   WHEN '_all_hours'::text THEN moments.all_hours_differing
   ELSE NULL::bigint
  END AS differing,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_lowest
   WHEN '_all_hours'::text THEN moments.all_hours_lowest
   ELSE NULL::double precision
  END AS lowest,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_highest
   WHEN '_all_hours'::text THEN moments.all_hours_highest
   ELSE NULL::double precision
  END AS highest,
  CASE kinds.ending
   WHEN ''::text THEN moments.value_base
   WHEN '_all_hours'::text THEN moments.all_hours_base
   ELSE NULL::double precision
  END AS base
   FROM (( SELECT study.name AS study,
      cell.label AS configuration,
      setup.tugs,
      cell.fleet,
      config.planner,
      heuristic.name AS heuristic,
      count((run.value - base.value)) AS value_n,
      avg((run.value - base.value)) AS value_mean,
      stddev_samp((run.value - base.value)) AS value_sd,
      count(NULLIF((run.value - base.value), (0)::double precision)) AS value_differing,
      min((run.value - base.value)) AS value_lowest,
      max((run.value - base.value)) AS value_highest,
      avg((base.value + ((0)::double precision * (run.value - base.value)))) AS value_base,
      count((run.all_hours - base.all_hours)) AS all_hours_n,
      avg((run.all_hours - base.all_hours)) AS all_hours_mean,
      stddev_samp((run.all_hours - base.all_hours)) AS all_hours_sd,
      count(NULLIF((run.all_hours - base.all_hours), (0)::double precision)) AS all_hours_differing,
      min((run.all_hours - base.all_hours)) AS all_hours_lowest,
      max((run.all_hours - base.all_hours)) AS all_hours_highest,
      avg((base.all_hours + ((0)::double precision * (run.all_hours - base.all_hours)))) AS all_hours_base
     FROM (((((((((public.tfo_studies study
       CROSS JOIN public.tfo_study_heuristics own)
       JOIN public.tfo_heuristics heuristic ON ((heuristic.id = own.heuristic_id)))
       CROSS JOIN public.tfo_study_setups cell)
       JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
       JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
       CROSS JOIN public.tfo_study_setups static)
       CROSS JOIN public.tfo_study_scenarios member)
       LEFT JOIN LATERAL ( SELECT run_1.scenario_id,
        run_1.setup_id,
        run_1.heuristic_id,
        run_1.value,
        run_1.all_hours
       FROM public.tfo_run_scores run_1
      WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id) AND (run_1.heuristic_id = own.heuristic_id))
     OFFSET 0) run ON (true))
       LEFT JOIN LATERAL ( SELECT base_1.scenario_id,
        base_1.setup_id,
        base_1.heuristic_id,
        base_1.value,
        base_1.all_hours
       FROM public.tfo_run_scores base_1
      WHERE ((base_1.scenario_id = member.scenario_id) AND (base_1.setup_id = static.setup_id) AND (base_1.heuristic_id = own.heuristic_id))
     OFFSET 0) base ON (true))
    WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (own.study_id = study.id) AND (( SELECT tfo_models.sea
       FROM public.tfo_models
      WHERE (tfo_models.id = study.model_id)) IS NOT NULL) AND (config.planner <> 'static'::text) AND (static.study_id = study.id) AND (static.number = ( SELECT min(other.number) AS min
       FROM ((public.tfo_study_setups other
         JOIN public.tfo_setups its ON ((its.id = other.setup_id)))
         JOIN public.tfo_configurations kind ON ((kind.id = its.configuration_id)))
      WHERE ((other.study_id = study.id) AND (other.fleet = cell.fleet) AND (kind.planner = 'static'::text)))))
    GROUP BY study.name, cell.label, cell.fleet, setup.tugs, config.planner, heuristic.name) moments
     CROSS JOIN ( SELECT ''::text AS ending,
      0 AS unit,
      (0)::double precision AS tail
  UNION ALL
   SELECT '_all_hours'::text AS ending,
      0 AS unit,
      (0)::double precision AS tail) kinds)) samples) errors) steps) slopes) estimates;
CREATE TABLE public.tfo_batches (
    id integer NOT NULL,
    study_id integer NOT NULL,
    first_scenario integer NOT NULL,
    last_scenario integer NOT NULL,
    first_setup integer NOT NULL,
    last_setup integer NOT NULL,
    state text NOT NULL,
    losses integer NOT NULL,
    token text,
    host text,
    process text,
    claimed_at timestamp with time zone,
    lease_until timestamp with time zone,
    finished_at timestamp with time zone,
    computed integer,
    heuristic_id integer DEFAULT 0 NOT NULL,
    parts integer DEFAULT 1 NOT NULL,
    CONSTRAINT ck_tfo_batches_state CHECK ((state = ANY (ARRAY['uncut'::text, 'waiting'::text, 'claimed'::text, 'finished'::text]))),
    CONSTRAINT ck_tfo_batches_token CHECK (((state = 'claimed'::text) = (token IS NOT NULL)))
);
CREATE TABLE public.tfo_failures (
    study_id integer NOT NULL,
    scenario_number integer NOT NULL,
    setup_number integer NOT NULL,
    attempts integer NOT NULL,
    error text NOT NULL,
    host text NOT NULL,
    failed_at timestamp with time zone NOT NULL,
    heuristic_id integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.tfo_sweep_values (
    study_id integer NOT NULL,
    place integer NOT NULL,
    sweep text NOT NULL,
    parameter text NOT NULL,
    setting text NOT NULL,
    value text NOT NULL,
    number double precision
);
CREATE VIEW public.study_progress AS
 SELECT study.name AS study,
        CASE
            WHEN ((counts.done = counts.total) AND ((((counts.done * counts.heuristics) - counts.scored) - counts.scores_failed) = 0) AND (NOT (EXISTS ( SELECT 1
               FROM public.tfo_batches
              WHERE ((tfo_batches.state = 'uncut'::text) AND (tfo_batches.study_id = study.id))))) AND ((study.stop_metric IS NULL) OR (study.stop_reason IS NOT NULL))) THEN 'done'::text
            WHEN (study.control <> 'active'::text) THEN study.control
            WHEN (((counts.done + counts.failed) = counts.total) AND ((((counts.done * counts.heuristics) - counts.scored) - counts.scores_failed) = 0) AND (NOT (EXISTS ( SELECT 1
               FROM public.tfo_batches
              WHERE ((tfo_batches.state = 'uncut'::text) AND (tfo_batches.study_id = study.id))))) AND ((counts.failed > 0) OR (EXISTS ( SELECT 1
               FROM (public.tfo_failures failure
                 JOIN public.tfo_heuristics heuristic ON ((heuristic.id = failure.heuristic_id)))
              WHERE ((failure.study_id = study.id) AND ((study.stop_metric = heuristic.name) OR (study.stop_metric = (heuristic.name || '_all_hours'::text)))))))) THEN 'failed'::text
            WHEN (EXISTS ( SELECT 1
               FROM public.tfo_batches batch
              WHERE ((batch.state = 'claimed'::text) AND (batch.study_id = study.id) AND (batch.lease_until > clock_timestamp())))) THEN 'running'::text
            WHEN study.submitted THEN 'queued'::text
            ELSE 'interrupted'::text
        END AS state,
    counts.total,
    counts.done,
    counts.failed,
    study.owner,
    study.priority,
    study.created_at,
    ( SELECT tfo_sweep_values.sweep
           FROM public.tfo_sweep_values
          WHERE ((tfo_sweep_values.study_id = study.id) AND (tfo_sweep_values.place = 1))) AS sweep,
    counts.scored AS scores_done,
        CASE
            WHEN ((((counts.done * counts.heuristics) - counts.scored) - counts.scores_failed) > 0) THEN (((counts.done * counts.heuristics) - counts.scored) - counts.scores_failed)
            ELSE (0)::bigint
        END AS scores_left,
    counts.scores_failed,
        CASE
            WHEN ((study.stop_metric IS NULL) OR (study.stop_reason IS NOT NULL)) THEN study.stop_reason
            ELSE 'pending'::text
        END AS stop_reason
   FROM (public.tfo_studies study
     JOIN ( SELECT named.name,
            (count(*) * ( SELECT count(*) AS count
                   FROM public.tfo_study_setups its
                  WHERE (its.study_id = named.id))) AS total,
            sum(member.done) AS done,
            sum(member.scored) AS scored,
            ( SELECT count(*) AS count
                   FROM public.tfo_study_heuristics its
                  WHERE (its.study_id = named.id)) AS heuristics,
            ( SELECT count(*) AS count
                   FROM public.tfo_failures its
                  WHERE ((its.study_id = named.id) AND (its.heuristic_id = 0))) AS failed,
            ( SELECT count(*) AS count
                   FROM public.tfo_failures its
                  WHERE ((its.study_id = named.id) AND (its.heuristic_id <> 0))) AS scores_failed
           FROM (public.tfo_studies named
             JOIN public.tfo_study_scenarios member ON (((member.study_id = named.id) AND (member.number <= named.scenario_count))))
          GROUP BY named.name, named.id) counts ON ((counts.name = study.name)));
CREATE VIEW public.summary AS
 SELECT on_line.study,
    on_line.configuration,
    on_line.tugs,
    on_line.n,
    on_line.h1_mean,
    on_line.h1_sd,
    on_line.h1_se,
    on_line.h1_cv,
    on_line.h1_rse,
    on_line.h1_vs_static,
    on_line.h1_all_hours_mean,
    on_line.h2_mean,
    on_line.h2_sd,
    on_line.h2_se,
    on_line.h2_cv,
    on_line.h2_rse,
    on_line.h2_vs_static,
    on_line.h2_all_hours_mean,
    on_line.sailed_km_mean,
    on_line.gap_max,
    on_line.fleet,
    on_line.problem,
    on_line.prevented_share,
    on_line.prevented_ci_low,
    on_line.prevented_ci_high,
    on_line.hopeless_share,
    on_line.groundings_mean,
    on_line.groundings_se,
    on_line.groundings_unaided_mean,
    on_line.groundings_unaided_se,
    on_line.groundings_hopeless_mean,
    on_line.groundings_hopeless_se,
    on_line.oil_at_risk_tonnes_mean,
    on_line.oil_at_risk_tonnes_se,
    on_line.outside_weather_mean,
    on_line.outside_area_mean
   FROM ( SELECT moments.study,
            moments.configuration,
            moments.tugs,
            moments.n,
            moments.h1_mean,
            moments.h1_sd,
            (moments.h1_sd / sqrt((NULLIF(moments.n, 0))::double precision)) AS h1_se,
            (moments.h1_sd / NULLIF(moments.h1_mean, (0)::double precision)) AS h1_cv,
            ((moments.h1_sd / sqrt((NULLIF(moments.n, 0))::double precision)) / NULLIF(moments.h1_mean, (0)::double precision)) AS h1_rse,
            (moments.h1_mean / NULLIF(max(
                CASE
                    WHEN (moments.planner = 'static'::text) THEN moments.h1_mean
                    ELSE NULL::double precision
                END) OVER same_fleet, (0)::double precision)) AS h1_vs_static,
            moments.h1_all_hours_mean,
            moments.h2_mean,
            moments.h2_sd,
            (moments.h2_sd / sqrt((NULLIF(moments.n, 0))::double precision)) AS h2_se,
            (moments.h2_sd / NULLIF(moments.h2_mean, (0)::double precision)) AS h2_cv,
            ((moments.h2_sd / sqrt((NULLIF(moments.n, 0))::double precision)) / NULLIF(moments.h2_mean, (0)::double precision)) AS h2_rse,
            (moments.h2_mean / NULLIF(max(
                CASE
                    WHEN (moments.planner = 'static'::text) THEN moments.h2_mean
                    ELSE NULL::double precision
                END) OVER same_fleet, (0)::double precision)) AS h2_vs_static,
            moments.h2_all_hours_mean,
            moments.sailed_km_mean,
            moments.gap_max,
            moments.fleet,
            'line'::text AS problem,
            NULL::double precision AS prevented_share,
            NULL::double precision AS prevented_ci_low,
            NULL::double precision AS prevented_ci_high,
            NULL::double precision AS hopeless_share,
            NULL::double precision AS groundings_mean,
            NULL::double precision AS groundings_se,
            NULL::double precision AS groundings_unaided_mean,
            NULL::double precision AS groundings_unaided_se,
            NULL::double precision AS groundings_hopeless_mean,
            NULL::double precision AS groundings_hopeless_se,
            NULL::double precision AS oil_at_risk_tonnes_mean,
            NULL::double precision AS oil_at_risk_tonnes_se,
            NULL::double precision AS outside_weather_mean,
            NULL::double precision AS outside_area_mean
           FROM ( SELECT study.name AS study,
                    cell.label AS configuration,
                    ( SELECT setup.tugs
                           FROM public.tfo_setups setup
                          WHERE (setup.id = cell.setup_id)) AS tugs,
                    cell.fleet,
                    ( SELECT config.planner
                           FROM (public.tfo_setups setup
                             JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
                          WHERE (setup.id = cell.setup_id)) AS planner,
                    count(run.setup_id) AS n,
                    avg((run.h1)::double precision) AS h1_mean,
                    avg(run.h1_all_hours) AS h1_all_hours_mean,
                    avg(run.h2) AS h2_mean,
                    avg(run.h2_all_hours) AS h2_all_hours_mean,
                    stddev_samp((run.h1)::double precision) AS h1_sd,
                    stddev_samp(run.h2) AS h2_sd,
                    avg(run.sailed_km) AS sailed_km_mean,
                    max(run.gap) AS gap_max
                   FROM ((((public.tfo_studies study
                     CROSS JOIN public.tfo_study_scenarios member)
                     JOIN LATERAL ( SELECT its_1.study_id,
                            its_1.number,
                            its_1.label,
                            its_1.setup_id,
                            its_1.fleet
                           FROM public.tfo_study_setups its_1
                          WHERE (its_1.study_id = member.study_id)
                         OFFSET 0) its ON (true))
                     CROSS JOIN LATERAL ( SELECT study.id AS study_id,
                            its.setup_id,
                            its.label,
                            its.fleet) cell)
                     LEFT JOIN LATERAL ( SELECT run_1.scenario_id,
                            run_1.setup_id,
                            run_1.h1,
                            run_1.h2,
                            run_1.h1_all_hours,
                            run_1.h2_all_hours,
                            run_1.sailed_km,
                            run_1.gap,
                            run_1.program_version,
                            run_1.host,
                            run_1.finished_at,
                            run_1.groundings,
                            run_1.groundings_unaided,
                            run_1.groundings_hopeless,
                            run_1.oil_at_risk_tonnes,
                            run_1.outside_weather,
                            run_1.outside_area
                           FROM public.tfo_runs run_1
                          WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
                         OFFSET 0) run ON (true))
                  WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (( SELECT tfo_models.sea
                           FROM public.tfo_models
                          WHERE (tfo_models.id = study.model_id)) IS NULL))
                  GROUP BY cell.setup_id, study.name, cell.label, cell.fleet) moments
          WINDOW same_fleet AS (PARTITION BY moments.study, moments.fleet)) on_line
UNION ALL
 SELECT shares.study,
    shares.configuration,
    shares.tugs,
    shares.n,
    NULL::double precision AS h1_mean,
    NULL::double precision AS h1_sd,
    NULL::double precision AS h1_se,
    NULL::double precision AS h1_cv,
    NULL::double precision AS h1_rse,
    NULL::double precision AS h1_vs_static,
    NULL::double precision AS h1_all_hours_mean,
    NULL::double precision AS h2_mean,
    NULL::double precision AS h2_sd,
    NULL::double precision AS h2_se,
    NULL::double precision AS h2_cv,
    NULL::double precision AS h2_rse,
    NULL::double precision AS h2_vs_static,
    NULL::double precision AS h2_all_hours_mean,
    shares.sailed_km_mean,
    shares.gap_max,
    shares.fleet,
    'sea'::text AS problem,
    ((1)::double precision - shares.lost) AS prevented_share,
    shares.low AS prevented_ci_low,
    shares.high AS prevented_ci_high,
    (shares.groundings_hopeless_mean / NULLIF(shares.groundings_unaided_mean, (0)::double precision)) AS hopeless_share,
    shares.groundings_mean,
    (shares.groundings_sd / sqrt((NULLIF(shares.n, 0))::double precision)) AS groundings_se,
    shares.groundings_unaided_mean,
    (shares.groundings_unaided_sd / sqrt((NULLIF(shares.n, 0))::double precision)) AS groundings_unaided_se,
    shares.groundings_hopeless_mean,
    (shares.groundings_hopeless_sd / sqrt((NULLIF(shares.n, 0))::double precision)) AS groundings_hopeless_se,
    shares.oil_at_risk_tonnes_mean,
    (shares.oil_at_risk_tonnes_sd / sqrt((NULLIF(shares.n, 0))::double precision)) AS oil_at_risk_tonnes_se,
    shares.outside_weather_mean,
    shares.outside_area_mean
   FROM ( SELECT errors.study,
            errors.configuration,
            errors.tugs,
            errors.fleet,
            errors.planner,
            errors.n,
            errors.groundings_mean,
            errors.groundings_unaided_mean,
            errors.groundings_hopeless_mean,
            errors.oil_at_risk_tonnes_mean,
            errors.outside_weather_mean,
            errors.outside_area_mean,
            errors.groundings_sd,
            errors.groundings_unaided_sd,
            errors.groundings_hopeless_sd,
            errors.oil_at_risk_tonnes_sd,
            errors.lost,
            errors.at_stake,
            errors.left_squares,
            errors.saved_squares,
            errors.products,
            errors.most_left,
            errors.most_saved,
            errors.with_left,
            errors.with_saved,
            errors.sailed_km_mean,
            errors.gap_max,
            errors.worst,
            errors.best,
            errors.t,
            errors.down,
            errors.up,
            errors.margin_se,
                CASE
                    WHEN ((((1)::double precision - errors.lost) - (errors.t * (((errors.t * errors.down) / (2)::double precision) + sqrt(((errors.margin_se * errors.margin_se) + (((((errors.t * errors.down) / (2)::double precision) * errors.t) * errors.down) / (2)::double precision)))))) < (0)::double precision) THEN (0.0)::double precision
                    ELSE (((1)::double precision - errors.lost) - (errors.t * (((errors.t * errors.down) / (2)::double precision) + sqrt(((errors.margin_se * errors.margin_se) + (((((errors.t * errors.down) / (2)::double precision) * errors.t) * errors.down) / (2)::double precision))))))
                END AS low,
                CASE
                    WHEN ((((1)::double precision - errors.lost) + (errors.t * (((errors.t * errors.up) / (2)::double precision) + sqrt(((errors.margin_se * errors.margin_se) + (((((errors.t * errors.up) / (2)::double precision) * errors.t) * errors.up) / (2)::double precision)))))) > (1)::double precision) THEN (1.0)::double precision
                    ELSE (((1)::double precision - errors.lost) + (errors.t * (((errors.t * errors.up) / (2)::double precision) + sqrt(((errors.margin_se * errors.margin_se) + (((((errors.t * errors.up) / (2)::double precision) * errors.t) * errors.up) / (2)::double precision))))))
                END AS high
           FROM ( SELECT bounds.study,
                    bounds.configuration,
                    bounds.tugs,
                    bounds.fleet,
                    bounds.planner,
                    bounds.n,
                    bounds.groundings_mean,
                    bounds.groundings_unaided_mean,
                    bounds.groundings_hopeless_mean,
                    bounds.oil_at_risk_tonnes_mean,
                    bounds.outside_weather_mean,
                    bounds.outside_area_mean,
                    bounds.groundings_sd,
                    bounds.groundings_unaided_sd,
                    bounds.groundings_hopeless_sd,
                    bounds.oil_at_risk_tonnes_sd,
                    bounds.lost,
                    bounds.at_stake,
                    bounds.left_squares,
                    bounds.saved_squares,
                    bounds.products,
                    bounds.most_left,
                    bounds.most_saved,
                    bounds.with_left,
                    bounds.with_saved,
                    bounds.sailed_km_mean,
                    bounds.gap_max,
                    bounds.worst,
                    bounds.best,
                    (
                        CASE bounds.n
                            WHEN 2 THEN 12.706204736
                            WHEN 3 THEN 4.302652730
                            WHEN 4 THEN 3.182446305
                            WHEN 5 THEN 2.776445105
                            WHEN 6 THEN 2.570581836
                            WHEN 7 THEN 2.446911851
                            WHEN 8 THEN 2.364624252
                            WHEN 9 THEN 2.306004135
                            WHEN 10 THEN 2.262157163
                            WHEN 11 THEN 2.228138852
                            WHEN 12 THEN 2.200985160
                            WHEN 13 THEN 2.178812830
                            WHEN 14 THEN 2.160368656
                            WHEN 15 THEN 2.144786688
                            WHEN 16 THEN 2.131449546
                            WHEN 17 THEN 2.119905299
                            WHEN 18 THEN 2.109815578
                            WHEN 19 THEN 2.100922040
                            WHEN 20 THEN 2.093024054
                            WHEN 21 THEN 2.085963447
                            WHEN 22 THEN 2.079613845
                            WHEN 23 THEN 2.073873068
                            WHEN 24 THEN 2.068657610
                            WHEN 25 THEN 2.063898562
                            WHEN 26 THEN 2.059538553
                            WHEN 27 THEN 2.055529439
                            WHEN 28 THEN 2.051830516
                            WHEN 29 THEN 2.048407142
                            WHEN 30 THEN 2.045229642
                            WHEN 31 THEN 2.042272456
                            ELSE (1.959963984540 + ((2.372271230299 + ((2.822498615740 + ((2.555849679508 + (1.589534053394 / (NULLIF((bounds.n - 1), 0))::numeric)) / (NULLIF((bounds.n - 1), 0))::numeric)) / (NULLIF((bounds.n - 1), 0))::numeric)) / (NULLIF((bounds.n - 1), 0))::numeric))
                        END)::double precision AS t,
                    (
                        CASE
                            WHEN (
                            CASE
                                WHEN ((bounds.worst - bounds.best) > (bounds.worst * (0.25)::double precision)) THEN (bounds.worst - bounds.best)
                                ELSE (bounds.worst * (0.25)::double precision)
                            END > (((0.15)::double precision * (30)::double precision) / ((30 + bounds.with_left))::double precision)) THEN
                            CASE
                                WHEN ((bounds.worst - bounds.best) > (bounds.worst * (0.25)::double precision)) THEN (bounds.worst - bounds.best)
                                ELSE (bounds.worst * (0.25)::double precision)
                            END
                            ELSE (((0.15)::double precision * (30)::double precision) / ((30 + bounds.with_left))::double precision)
                        END / bounds.at_stake) AS down,
                    (
                        CASE
                            WHEN (
                            CASE
                                WHEN ((bounds.best - bounds.worst) > (bounds.best * (0.25)::double precision)) THEN (bounds.best - bounds.worst)
                                ELSE (bounds.best * (0.25)::double precision)
                            END > (((0.15)::double precision * (30)::double precision) / ((30 + bounds.with_saved))::double precision)) THEN
                            CASE
                                WHEN ((bounds.best - bounds.worst) > (bounds.best * (0.25)::double precision)) THEN (bounds.best - bounds.worst)
                                ELSE (bounds.best * (0.25)::double precision)
                            END
                            ELSE (((0.15)::double precision * (30)::double precision) / ((30 + bounds.with_saved))::double precision)
                        END / bounds.at_stake) AS up,
                    (sqrt(((abs(((((((1)::double precision - bounds.lost) * ((1)::double precision - bounds.lost)) * bounds.left_squares) + ((bounds.lost * bounds.lost) * bounds.saved_squares)) - ((((2)::double precision * bounds.lost) * ((1)::double precision - bounds.lost)) * bounds.products))) * (bounds.n)::double precision) / (NULLIF((bounds.n - 1), 0))::double precision)) / bounds.at_stake) AS margin_se
                   FROM ( SELECT samples.study,
                            samples.configuration,
                            samples.tugs,
                            samples.fleet,
                            samples.planner,
                            samples.n,
                            samples.groundings_mean,
                            samples.groundings_unaided_mean,
                            samples.groundings_hopeless_mean,
                            samples.oil_at_risk_tonnes_mean,
                            samples.outside_weather_mean,
                            samples.outside_area_mean,
                            samples.groundings_sd,
                            samples.groundings_unaided_sd,
                            samples.groundings_hopeless_sd,
                            samples.oil_at_risk_tonnes_sd,
                            samples.lost,
                            samples.at_stake,
                            samples.left_squares,
                            samples.saved_squares,
                            samples.products,
                            samples.most_left,
                            samples.most_saved,
                            samples.with_left,
                            samples.with_saved,
                            samples.sailed_km_mean,
                            samples.gap_max,
                            (((1)::double precision - samples.lost) * samples.most_left) AS worst,
                            (samples.lost * samples.most_saved) AS best
                           FROM ( SELECT study.name AS study,
                                    cell.label AS configuration,
                                    ( SELECT setup.tugs
   FROM public.tfo_setups setup
  WHERE (setup.id = cell.setup_id)) AS tugs,
                                    cell.fleet,
                                    ( SELECT config.planner
   FROM (public.tfo_setups setup
     JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
  WHERE (setup.id = cell.setup_id)) AS planner,
                                    count(run.setup_id) AS n,
                                    avg(run.groundings) AS groundings_mean,
                                    avg(run.groundings_unaided) AS groundings_unaided_mean,
                                    avg(run.groundings_hopeless) AS groundings_hopeless_mean,
                                    avg(run.oil_at_risk_tonnes) AS oil_at_risk_tonnes_mean,
                                    avg(run.outside_weather) AS outside_weather_mean,
                                    avg(run.outside_area) AS outside_area_mean,
                                    stddev_samp(run.groundings) AS groundings_sd,
                                    stddev_samp(run.groundings_unaided) AS groundings_unaided_sd,
                                    stddev_samp(run.groundings_hopeless) AS groundings_hopeless_sd,
                                    stddev_samp(run.oil_at_risk_tonnes) AS oil_at_risk_tonnes_sd,
                                    (avg(run.groundings) / NULLIF(avg(run.groundings_unaided), (0)::double precision)) AS lost,
                                    NULLIF(sum(run.groundings_unaided), (0)::double precision) AS at_stake,
                                    sum((run.groundings * run.groundings)) AS left_squares,
                                    sum(((run.groundings_unaided - run.groundings) * (run.groundings_unaided - run.groundings))) AS saved_squares,
                                    sum((run.groundings * (run.groundings_unaided - run.groundings))) AS products,
                                    max(run.groundings) AS most_left,
                                    max((run.groundings_unaided - run.groundings)) AS most_saved,
                                    count(NULLIF(run.groundings, (0)::double precision)) AS with_left,
                                    count(NULLIF((run.groundings_unaided - run.groundings), (0)::double precision)) AS with_saved,
                                    avg(run.sailed_km) AS sailed_km_mean,
                                    max(run.gap) AS gap_max
                                   FROM ((((public.tfo_studies study
                                     CROSS JOIN public.tfo_study_scenarios member)
                                     JOIN LATERAL ( SELECT its_1.study_id,
    its_1.number,
    its_1.label,
    its_1.setup_id,
    its_1.fleet
   FROM public.tfo_study_setups its_1
  WHERE (its_1.study_id = member.study_id)
 OFFSET 0) its ON (true))
                                     CROSS JOIN LATERAL ( SELECT study.id AS study_id,
    its.setup_id,
    its.label,
    its.fleet) cell)
                                     LEFT JOIN LATERAL ( SELECT run_1.scenario_id,
    run_1.setup_id,
    run_1.h1,
    run_1.h2,
    run_1.h1_all_hours,
    run_1.h2_all_hours,
    run_1.sailed_km,
    run_1.gap,
    run_1.program_version,
    run_1.host,
    run_1.finished_at,
    run_1.groundings,
    run_1.groundings_unaided,
    run_1.groundings_hopeless,
    run_1.oil_at_risk_tonnes,
    run_1.outside_weather,
    run_1.outside_area
   FROM public.tfo_runs run_1
  WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
 OFFSET 0) run ON (true))
                                  WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (( SELECT tfo_models.sea
   FROM public.tfo_models
  WHERE (tfo_models.id = study.model_id)) IS NOT NULL))
                                  GROUP BY cell.setup_id, study.name, cell.label, cell.fleet) samples) bounds) errors) shares;
CREATE VIEW public.sweep_values AS
 SELECT point.sweep,
    study.name AS study,
    point.parameter,
    point.value,
    point.number
   FROM (public.tfo_sweep_values point
     JOIN public.tfo_studies study ON ((study.id = point.study_id)));
CREATE TABLE public.tfo_run_ships (
    scenario_id integer NOT NULL,
    setup_id integer NOT NULL,
    tanker_number integer NOT NULL,
    groundings double precision NOT NULL,
    groundings_unaided double precision NOT NULL,
    groundings_hopeless double precision NOT NULL,
    oil_at_risk_tonnes double precision NOT NULL,
    CONSTRAINT ck_tfo_run_ships_scores CHECK ((((groundings >= (0)::double precision) AND (groundings <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision)) AND ((groundings_unaided >= (0)::double precision) AND (groundings_unaided <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision)) AND ((groundings_hopeless >= (0)::double precision) AND (groundings_hopeless <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision)) AND ((oil_at_risk_tonnes >= (0)::double precision) AND (oil_at_risk_tonnes <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision))))
);
CREATE TABLE public.tfo_run_tankers (
    scenario_id integer NOT NULL,
    setup_id integer NOT NULL,
    tanker_number integer NOT NULL,
    distance_km double precision,
    h1 integer NOT NULL,
    h2 double precision NOT NULL,
    CONSTRAINT ck_tfo_run_tankers_scores CHECK (((h1 = ANY (ARRAY[0, 1])) AND ((h2 >= (0)::double precision) AND (h2 <= ('1000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000'::numeric)::double precision))))
);
CREATE TABLE public.tfo_ships (
    scenario_id integer NOT NULL,
    tanker_number integer NOT NULL,
    lat double precision NOT NULL,
    lon double precision NOT NULL,
    course_deg double precision NOT NULL,
    length_m double precision NOT NULL,
    beam_m double precision NOT NULL,
    draught_m double precision NOT NULL,
    height_m double precision NOT NULL,
    cargo_tonnes double precision NOT NULL,
    voyage_km double precision NOT NULL,
    voyage bytea
);
CREATE TABLE public.tfo_tankers (
    scenario_id integer NOT NULL,
    number integer NOT NULL,
    label text NOT NULL,
    position_km double precision,
    speed_kmh double precision NOT NULL,
    drift_hours double precision NOT NULL,
    CONSTRAINT ck_tfo_tankers_drift CHECK ((drift_hours > (0)::double precision))
);
CREATE VIEW public.tanker_results AS
 SELECT study.name AS study,
    cell.label AS configuration,
    setup.tugs,
    member.label AS scenario,
    tanker.label AS tanker,
    run.distance_km,
    run.h1,
    run.h2,
    tanker.position_km,
    tanker.speed_kmh,
    tanker.drift_hours,
    member.number AS scenario_number,
    tanker.number AS tanker_number,
    cell.fleet,
    NULL::double precision AS groundings,
    NULL::double precision AS groundings_unaided,
    NULL::double precision AS groundings_hopeless,
    NULL::double precision AS oil_at_risk_tonnes,
    NULL::double precision AS lat,
    NULL::double precision AS lon,
    NULL::double precision AS course_deg,
    NULL::double precision AS length_m,
    NULL::double precision AS beam_m,
    NULL::double precision AS draught_m,
    NULL::double precision AS height_m,
    NULL::double precision AS cargo_tonnes
   FROM ((((((public.tfo_studies study
     CROSS JOIN public.tfo_study_scenarios member)
     CROSS JOIN public.tfo_study_setups cell)
     JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
     JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
     JOIN LATERAL ( SELECT run_1.scenario_id,
            run_1.setup_id,
            run_1.tanker_number,
            run_1.distance_km,
            run_1.h1,
            run_1.h2
           FROM public.tfo_run_tankers run_1
          WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
         OFFSET 0) run ON (true))
     JOIN LATERAL ( SELECT tanker_1.scenario_id,
            tanker_1.number,
            tanker_1.label,
            tanker_1.position_km,
            tanker_1.speed_kmh,
            tanker_1.drift_hours
           FROM public.tfo_tankers tanker_1
          WHERE ((tanker_1.scenario_id = run.scenario_id) AND (tanker_1.number = run.tanker_number))
         OFFSET 0) tanker ON (true))
  WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (( SELECT tfo_models.sea
           FROM public.tfo_models
          WHERE (tfo_models.id = study.model_id)) IS NULL))
UNION ALL
 SELECT study.name AS study,
    cell.label AS configuration,
    setup.tugs,
    member.label AS scenario,
    tanker.label AS tanker,
    NULL::double precision AS distance_km,
    NULL::integer AS h1,
    NULL::double precision AS h2,
    tanker.position_km,
    tanker.speed_kmh,
    tanker.drift_hours,
    member.number AS scenario_number,
    tanker.number AS tanker_number,
    cell.fleet,
    run.groundings,
    run.groundings_unaided,
    run.groundings_hopeless,
    run.oil_at_risk_tonnes,
    ship.lat,
    ship.lon,
    ship.course_deg,
    ship.length_m,
    ship.beam_m,
    ship.draught_m,
    ship.height_m,
    ship.cargo_tonnes
   FROM (((((((public.tfo_studies study
     CROSS JOIN public.tfo_study_scenarios member)
     CROSS JOIN public.tfo_study_setups cell)
     JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
     JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
     JOIN LATERAL ( SELECT run_1.scenario_id,
            run_1.setup_id,
            run_1.tanker_number,
            run_1.groundings,
            run_1.groundings_unaided,
            run_1.groundings_hopeless,
            run_1.oil_at_risk_tonnes
           FROM public.tfo_run_ships run_1
          WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
         OFFSET 0) run ON (true))
     JOIN LATERAL ( SELECT tanker_1.scenario_id,
            tanker_1.number,
            tanker_1.label,
            tanker_1.position_km,
            tanker_1.speed_kmh,
            tanker_1.drift_hours
           FROM public.tfo_tankers tanker_1
          WHERE ((tanker_1.scenario_id = run.scenario_id) AND (tanker_1.number = run.tanker_number))
         OFFSET 0) tanker ON (true))
     JOIN LATERAL ( SELECT ship_1.scenario_id,
            ship_1.tanker_number,
            ship_1.lat,
            ship_1.lon,
            ship_1.course_deg,
            ship_1.length_m,
            ship_1.beam_m,
            ship_1.draught_m,
            ship_1.height_m,
            ship_1.cargo_tonnes,
            ship_1.voyage_km,
            ship_1.voyage
           FROM public.tfo_ships ship_1
          WHERE ((ship_1.scenario_id = run.scenario_id) AND (ship_1.tanker_number = run.tanker_number))
         OFFSET 0) ship ON (true))
  WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (( SELECT tfo_models.sea
           FROM public.tfo_models
          WHERE (tfo_models.id = study.model_id)) IS NOT NULL));
CREATE TABLE public.tfo_tanker_scores (
    scenario_id integer NOT NULL,
    setup_id integer NOT NULL,
    heuristic_id integer NOT NULL,
    tanker_number integer NOT NULL,
    value double precision NOT NULL
);
CREATE VIEW public.tanker_scores AS
 SELECT study.name AS study,
    cell.label AS configuration,
    setup.tugs,
    cell.fleet,
    member.label AS scenario,
    (''::text || kinds.ending) AS metric,
        CASE kinds.ending
            WHEN 'h1'::text THEN (run.h1)::double precision
            WHEN 'h2'::text THEN run.h2
            ELSE NULL::double precision
        END AS value,
    member.number AS scenario_number,
    tanker.label AS tanker,
    tanker.number AS tanker_number
   FROM (((((((public.tfo_studies study
     CROSS JOIN public.tfo_study_scenarios member)
     CROSS JOIN public.tfo_study_setups cell)
     JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
     JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
     JOIN LATERAL ( SELECT run_1.scenario_id,
            run_1.setup_id,
            run_1.tanker_number,
            run_1.distance_km,
            run_1.h1,
            run_1.h2
           FROM public.tfo_run_tankers run_1
          WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
         OFFSET 0) run ON (true))
     JOIN LATERAL ( SELECT tanker_1.scenario_id,
            tanker_1.number,
            tanker_1.label,
            tanker_1.position_km,
            tanker_1.speed_kmh,
            tanker_1.drift_hours
           FROM public.tfo_tankers tanker_1
          WHERE ((tanker_1.scenario_id = run.scenario_id) AND (tanker_1.number = run.tanker_number))
         OFFSET 0) tanker ON (true))
     CROSS JOIN ( SELECT 'h1'::text AS ending,
            1 AS unit,
            NULL::double precision AS tail
        UNION ALL
         SELECT 'h2'::text AS ending,
            0 AS unit,
            NULL::double precision AS tail) kinds)
  WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (( SELECT tfo_models.sea
           FROM public.tfo_models
          WHERE (tfo_models.id = study.model_id)) IS NULL) AND (
        CASE kinds.ending
            WHEN 'h1'::text THEN (run.h1)::double precision
            WHEN 'h2'::text THEN run.h2
            ELSE NULL::double precision
        END IS NOT NULL))
UNION ALL
 SELECT study.name AS study,
    cell.label AS configuration,
    setup.tugs,
    cell.fleet,
    member.label AS scenario,
    (''::text || kinds.ending) AS metric,
        CASE kinds.ending
            WHEN 'groundings'::text THEN run.groundings
            WHEN 'groundings_unaided'::text THEN run.groundings_unaided
            WHEN 'groundings_hopeless'::text THEN run.groundings_hopeless
            WHEN 'oil_at_risk_tonnes'::text THEN run.oil_at_risk_tonnes
            ELSE NULL::double precision
        END AS value,
    member.number AS scenario_number,
    tanker.label AS tanker,
    tanker.number AS tanker_number
   FROM (((((((public.tfo_studies study
     CROSS JOIN public.tfo_study_scenarios member)
     CROSS JOIN public.tfo_study_setups cell)
     JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
     JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
     JOIN LATERAL ( SELECT run_1.scenario_id,
            run_1.setup_id,
            run_1.tanker_number,
            run_1.groundings,
            run_1.groundings_unaided,
            run_1.groundings_hopeless,
            run_1.oil_at_risk_tonnes
           FROM public.tfo_run_ships run_1
          WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id))
         OFFSET 0) run ON (true))
     JOIN LATERAL ( SELECT tanker_1.scenario_id,
            tanker_1.number,
            tanker_1.label,
            tanker_1.position_km,
            tanker_1.speed_kmh,
            tanker_1.drift_hours
           FROM public.tfo_tankers tanker_1
          WHERE ((tanker_1.scenario_id = run.scenario_id) AND (tanker_1.number = run.tanker_number))
         OFFSET 0) tanker ON (true))
     CROSS JOIN ( SELECT 'groundings'::text AS ending,
            0 AS unit,
            (0.15)::double precision AS tail
        UNION ALL
         SELECT 'groundings_unaided'::text AS ending,
            0 AS unit,
            (0.15)::double precision AS tail
        UNION ALL
         SELECT 'groundings_hopeless'::text AS ending,
            0 AS unit,
            (0.15)::double precision AS tail
        UNION ALL
         SELECT 'oil_at_risk_tonnes'::text AS ending,
            0 AS unit,
            (4500.0)::double precision AS tail) kinds)
  WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (( SELECT tfo_models.sea
           FROM public.tfo_models
          WHERE (tfo_models.id = study.model_id)) IS NOT NULL) AND (
        CASE kinds.ending
            WHEN 'groundings'::text THEN run.groundings
            WHEN 'groundings_unaided'::text THEN run.groundings_unaided
            WHEN 'groundings_hopeless'::text THEN run.groundings_hopeless
            WHEN 'oil_at_risk_tonnes'::text THEN run.oil_at_risk_tonnes
            ELSE NULL::double precision
        END IS NOT NULL))
UNION ALL
 SELECT study.name AS study,
    cell.label AS configuration,
    setup.tugs,
    cell.fleet,
    member.label AS scenario,
    (heuristic.name || kinds.ending) AS metric,
        CASE kinds.ending
            WHEN ''::text THEN run.value
            ELSE NULL::double precision
        END AS value,
    member.number AS scenario_number,
    tanker.label AS tanker,
    tanker.number AS tanker_number
   FROM (((((((((public.tfo_studies study
     CROSS JOIN public.tfo_study_heuristics own)
     JOIN public.tfo_heuristics heuristic ON ((heuristic.id = own.heuristic_id)))
     CROSS JOIN public.tfo_study_scenarios member)
     CROSS JOIN public.tfo_study_setups cell)
     JOIN public.tfo_setups setup ON ((setup.id = cell.setup_id)))
     JOIN public.tfo_configurations config ON ((config.id = setup.configuration_id)))
     JOIN LATERAL ( SELECT run_1.scenario_id,
            run_1.setup_id,
            run_1.heuristic_id,
            run_1.tanker_number,
            run_1.value
           FROM public.tfo_tanker_scores run_1
          WHERE ((run_1.scenario_id = member.scenario_id) AND (run_1.setup_id = cell.setup_id) AND (run_1.heuristic_id = own.heuristic_id))
         OFFSET 0) run ON (true))
     JOIN LATERAL ( SELECT tanker_1.scenario_id,
            tanker_1.number,
            tanker_1.label,
            tanker_1.position_km,
            tanker_1.speed_kmh,
            tanker_1.drift_hours
           FROM public.tfo_tankers tanker_1
          WHERE ((tanker_1.scenario_id = run.scenario_id) AND (tanker_1.number = run.tanker_number))
         OFFSET 0) tanker ON (true))
     CROSS JOIN ( SELECT ''::text AS ending,
            0 AS unit,
            NULL::double precision AS tail) kinds)
  WHERE ((member.study_id = study.id) AND (member.number <= study.scenario_count) AND (cell.study_id = study.id) AND (own.study_id = study.id) AND (
        CASE kinds.ending
            WHEN ''::text THEN run.value
            ELSE NULL::double precision
        END IS NOT NULL));
CREATE SEQUENCE public.tfo_batches_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tfo_batches_id_seq OWNED BY public.tfo_batches.id;
CREATE SEQUENCE public.tfo_configurations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tfo_configurations_id_seq OWNED BY public.tfo_configurations.id;
CREATE SEQUENCE public.tfo_heuristics_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tfo_heuristics_id_seq OWNED BY public.tfo_heuristics.id;
CREATE TABLE public.tfo_identity (
    uuid text NOT NULL
);
CREATE TABLE public.tfo_lands (
    digest text NOT NULL,
    content bytea NOT NULL
);
CREATE SEQUENCE public.tfo_models_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tfo_models_id_seq OWNED BY public.tfo_models.id;
CREATE TABLE public.tfo_recordings (
    scenario_id integer NOT NULL,
    start timestamp with time zone NOT NULL,
    first_hour integer NOT NULL,
    last_hour integer NOT NULL,
    zone_km double precision NOT NULL
);
CREATE TABLE public.tfo_run_tracks (
    scenario_id integer NOT NULL,
    setup_id integer NOT NULL,
    positions_km bytea NOT NULL,
    shore bytea
);
CREATE TABLE public.tfo_scenario_sets (
    id integer NOT NULL,
    name text,
    digest text NOT NULL,
    source text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    ais text,
    sea_digest text,
    held_until timestamp with time zone
);
CREATE SEQUENCE public.tfo_scenario_sets_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tfo_scenario_sets_id_seq OWNED BY public.tfo_scenario_sets.id;
CREATE TABLE public.tfo_scenarios (
    id integer NOT NULL,
    digest text NOT NULL,
    tankers integer NOT NULL
);
CREATE SEQUENCE public.tfo_scenarios_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tfo_scenarios_id_seq OWNED BY public.tfo_scenarios.id;
CREATE TABLE public.tfo_schema_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.tfo_sea_scenarios (
    scenario_id integer NOT NULL,
    luck bigint NOT NULL
);
CREATE TABLE public.tfo_set_scenarios (
    set_id integer NOT NULL,
    number integer NOT NULL,
    label text NOT NULL,
    scenario_id integer NOT NULL,
    sea_scenario_id integer
);
CREATE SEQUENCE public.tfo_setups_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tfo_setups_id_seq OWNED BY public.tfo_setups.id;
CREATE TABLE public.tfo_ship_hours (
    scenario_id integer NOT NULL,
    tanker_number integer NOT NULL,
    hour integer NOT NULL,
    lat double precision,
    lon double precision,
    reckoned_lat double precision,
    reckoned_lon double precision,
    reckoned_speed_kmh double precision,
    reckoned_course_deg double precision,
    reported_lat double precision,
    reported_lon double precision
);
CREATE SEQUENCE public.tfo_studies_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tfo_studies_id_seq OWNED BY public.tfo_studies.id;
CREATE TABLE public.tfo_tanker_hours (
    scenario_id integer NOT NULL,
    tanker_number integer NOT NULL,
    hour integer NOT NULL,
    cross_km double precision,
    drift_hours double precision,
    reckoned_km double precision,
    reckoned_speed_kmh double precision,
    reckoned_drift_hours double precision,
    reckoned_drift_change double precision,
    reckoned_stay_hours double precision
);
CREATE TABLE public.tfo_watch_coasts (
    watch_id integer NOT NULL,
    digest text NOT NULL,
    content bytea NOT NULL
);
CREATE TABLE public.tfo_watch_issues (
    id integer NOT NULL,
    watch_id integer NOT NULL,
    issued_at timestamp with time zone NOT NULL,
    stored_at timestamp with time zone NOT NULL,
    reason text NOT NULL,
    configuration text NOT NULL,
    coast text NOT NULL,
    warnings text NOT NULL,
    basis text NOT NULL,
    text text NOT NULL,
    chart bytea NOT NULL
);
CREATE SEQUENCE public.tfo_watch_issues_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tfo_watch_issues_id_seq OWNED BY public.tfo_watch_issues.id;
CREATE TABLE public.tfo_watch_memories (
    watch_id integer NOT NULL,
    state text NOT NULL,
    vessels bytea NOT NULL
);
CREATE TABLE public.tfo_watch_tankers (
    issue_id integer NOT NULL,
    number integer NOT NULL,
    mmsi integer NOT NULL,
    adrift boolean NOT NULL,
    groundings double precision,
    name text NOT NULL,
    lat double precision,
    lon double precision,
    speed_knots double precision,
    course_deg double precision,
    report_age_minutes double precision,
    length_m double precision,
    draught_m double precision,
    groundings_unaided double precision,
    groundings_moving double precision,
    hours_p5 double precision,
    hours_p50 double precision,
    first_tug text,
    meeting_lat double precision,
    meeting_lon double precision,
    hours_to_reach double precision,
    hours_to_spare double precision
);
CREATE TABLE public.tfo_watch_tugs (
    issue_id integer NOT NULL,
    number integer NOT NULL,
    tug text NOT NULL,
    lat double precision NOT NULL,
    lon double precision NOT NULL,
    from_lat double precision NOT NULL,
    from_lon double precision NOT NULL,
    speed_knots double precision NOT NULL,
    course_deg double precision,
    sent_to integer,
    held boolean NOT NULL
);
CREATE TABLE public.tfo_watches (
    id integer NOT NULL,
    name text NOT NULL,
    feed text NOT NULL,
    token text NOT NULL,
    host text NOT NULL,
    process text NOT NULL,
    troubles text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    seen_at timestamp with time zone NOT NULL,
    alive_until timestamp with time zone
);
CREATE SEQUENCE public.tfo_watches_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tfo_watches_id_seq OWNED BY public.tfo_watches.id;
CREATE TABLE public.tfo_weather_blocks (
    digest text NOT NULL,
    content bytea NOT NULL
);
CREATE TABLE public.tfo_weather_layers (
    weather_id integer NOT NULL,
    number integer NOT NULL,
    quantity text NOT NULL,
    first_second bigint NOT NULL,
    last_second bigint NOT NULL,
    max_step_seconds integer NOT NULL,
    grid text,
    grid_block text
);
CREATE TABLE public.tfo_weather_names (
    id integer NOT NULL,
    name text NOT NULL,
    weather_id integer NOT NULL,
    area text NOT NULL,
    source text NOT NULL,
    warnings text NOT NULL,
    created_at timestamp with time zone NOT NULL
);
CREATE SEQUENCE public.tfo_weather_names_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tfo_weather_names_id_seq OWNED BY public.tfo_weather_names.id;
CREATE TABLE public.tfo_weather_pieces (
    weather_id integer NOT NULL,
    layer_number integer NOT NULL,
    last_second bigint NOT NULL,
    first_second bigint NOT NULL,
    block text NOT NULL
);
CREATE TABLE public.tfo_weathers (
    id integer NOT NULL,
    digest text NOT NULL
);
CREATE SEQUENCE public.tfo_weathers_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.tfo_weathers_id_seq OWNED BY public.tfo_weathers.id;
CREATE TABLE public.tfo_workers (
    host text NOT NULL,
    process text NOT NULL,
    name text NOT NULL,
    concurrency integer NOT NULL,
    program_version text NOT NULL,
    note text NOT NULL,
    alive_until timestamp with time zone NOT NULL
);
CREATE VIEW public.watch_advice AS
 SELECT watch.name AS watch,
    issue.issued_at,
    part.tug,
    part.lat,
    part.lon,
    part.from_lat,
    part.from_lon,
    part.speed_knots,
    part.course_deg,
    part.sent_to,
    part.held,
    (COALESCE((watch.alive_until > clock_timestamp()), false) AND (watch.troubles = ''::text) AND (issue.issued_at = ( SELECT max(other.issued_at) AS max
           FROM public.tfo_watch_issues other
          WHERE (other.watch_id = watch.id)))) AS is_current
   FROM ((public.tfo_watches watch
     JOIN public.tfo_watch_issues issue ON ((issue.watch_id = watch.id)))
     JOIN public.tfo_watch_tugs part ON ((part.issue_id = issue.id)));
CREATE VIEW public.watch_log AS
 SELECT watch.name AS watch,
    issue.issued_at,
    issue.stored_at,
    issue.reason,
    issue.configuration,
    issue.warnings,
    issue.basis,
    issue.text,
    (COALESCE((watch.alive_until > clock_timestamp()), false) AND (watch.troubles = ''::text) AND (issue.issued_at = ( SELECT max(other.issued_at) AS max
           FROM public.tfo_watch_issues other
          WHERE (other.watch_id = watch.id)))) AS is_current
   FROM (public.tfo_watches watch
     JOIN public.tfo_watch_issues issue ON ((issue.watch_id = watch.id)));
CREATE VIEW public.watch_tankers AS
 SELECT watch.name AS watch,
    issue.issued_at,
    part.mmsi,
    part.adrift,
    part.groundings,
    part.name,
    part.lat,
    part.lon,
    part.speed_knots,
    part.course_deg,
    part.report_age_minutes,
    part.length_m,
    part.draught_m,
    part.groundings_unaided,
    part.groundings_moving,
    part.hours_p5,
    part.hours_p50,
    part.first_tug,
    part.meeting_lat,
    part.meeting_lon,
    part.hours_to_reach,
    part.hours_to_spare,
    (COALESCE((watch.alive_until > clock_timestamp()), false) AND (watch.troubles = ''::text) AND (issue.issued_at = ( SELECT max(other.issued_at) AS max
           FROM public.tfo_watch_issues other
          WHERE (other.watch_id = watch.id)))) AS is_current
   FROM ((public.tfo_watches watch
     JOIN public.tfo_watch_issues issue ON ((issue.watch_id = watch.id)))
     JOIN public.tfo_watch_tankers part ON ((part.issue_id = issue.id)));
ALTER TABLE ONLY public.tfo_batches ALTER COLUMN id SET DEFAULT nextval('public.tfo_batches_id_seq'::regclass);
ALTER TABLE ONLY public.tfo_configurations ALTER COLUMN id SET DEFAULT nextval('public.tfo_configurations_id_seq'::regclass);
ALTER TABLE ONLY public.tfo_heuristics ALTER COLUMN id SET DEFAULT nextval('public.tfo_heuristics_id_seq'::regclass);
ALTER TABLE ONLY public.tfo_models ALTER COLUMN id SET DEFAULT nextval('public.tfo_models_id_seq'::regclass);
ALTER TABLE ONLY public.tfo_scenario_sets ALTER COLUMN id SET DEFAULT nextval('public.tfo_scenario_sets_id_seq'::regclass);
ALTER TABLE ONLY public.tfo_scenarios ALTER COLUMN id SET DEFAULT nextval('public.tfo_scenarios_id_seq'::regclass);
ALTER TABLE ONLY public.tfo_setups ALTER COLUMN id SET DEFAULT nextval('public.tfo_setups_id_seq'::regclass);
ALTER TABLE ONLY public.tfo_studies ALTER COLUMN id SET DEFAULT nextval('public.tfo_studies_id_seq'::regclass);
ALTER TABLE ONLY public.tfo_watch_issues ALTER COLUMN id SET DEFAULT nextval('public.tfo_watch_issues_id_seq'::regclass);
ALTER TABLE ONLY public.tfo_watches ALTER COLUMN id SET DEFAULT nextval('public.tfo_watches_id_seq'::regclass);
ALTER TABLE ONLY public.tfo_weather_names ALTER COLUMN id SET DEFAULT nextval('public.tfo_weather_names_id_seq'::regclass);
ALTER TABLE ONLY public.tfo_weathers ALTER COLUMN id SET DEFAULT nextval('public.tfo_weathers_id_seq'::regclass);
INSERT INTO public.tfo_batches VALUES (2, 1, 1, 1, 1, 1, 'finished', 0, NULL, 'example', NULL, '2026-12-25 18:05:01.93526+00', '2026-12-25 18:05:31.93526+00', '2026-12-25 18:05:02.14371+00', 1, 0, 1);
INSERT INTO public.tfo_batches VALUES (4, 2, 1, 2, 1, 2, 'finished', 0, NULL, 'example', NULL, '2026-12-25 18:05:02.911108+00', '2026-12-25 18:05:32.911108+00', '2026-12-25 18:05:03.32137+00', 4, 0, 1);
INSERT INTO public.tfo_batches VALUES (6, 3, 1, 2, 1, 2, 'finished', 0, NULL, 'example', NULL, '2026-12-25 18:05:04.175865+00', '2026-12-25 18:05:34.175865+00', '2026-12-25 18:05:04.568715+00', 4, 0, 1);
INSERT INTO public.tfo_batches VALUES (10, 5, 1, 2, 1, 1, 'finished', 0, NULL, 'example', NULL, '2026-12-25 18:05:05.4244+00', '2026-12-25 18:05:35.4244+00', '2026-12-25 18:05:05.639894+00', 2, 0, 1);
INSERT INTO public.tfo_batches VALUES (9, 4, 1, 2, 1, 1, 'finished', 0, NULL, 'example', NULL, '2026-12-25 18:05:05.411979+00', '2026-12-25 18:05:35.411979+00', '2026-12-25 18:05:05.668249+00', 2, 0, 1);
INSERT INTO public.tfo_batches VALUES (11, 5, 1, 2, 1, 1, 'finished', 0, NULL, 'example', NULL, '2026-12-25 18:05:05.650876+00', '2026-12-25 18:05:35.650876+00', '2026-12-25 18:05:05.689032+00', 2, 1, 1);
INSERT INTO public.tfo_batches VALUES (12, 4, 1, 2, 1, 1, 'finished', 0, NULL, 'example', NULL, '2026-12-25 18:05:05.676763+00', '2026-12-25 18:05:35.676763+00', '2026-12-25 18:05:05.699817+00', 2, 1, 1);
INSERT INTO public.tfo_batches VALUES (14, 6, 1, 2, 1, 2, 'finished', 0, NULL, 'example', NULL, '2026-12-25 18:05:10.525805+00', '2026-12-25 18:05:40.525805+00', '2026-12-25 18:05:11.357145+00', 4, 0, 1);
INSERT INTO public.tfo_batches VALUES (16, 7, 1, 1, 1, 2, 'finished', 0, NULL, 'example', NULL, '2026-12-25 18:05:12.770703+00', '2026-12-25 18:05:42.770703+00', '2026-12-25 18:05:13.454488+00', 2, 0, 1);
INSERT INTO public.tfo_batches VALUES (18, 8, 1, 1, 1, 1, 'finished', 0, NULL, 'example', NULL, '2026-12-25 18:05:17.175809+00', '2026-12-25 18:05:47.175809+00', '2026-12-25 18:05:17.58852+00', 1, 0, 1);
INSERT INTO public.tfo_batches VALUES (20, 9, 3, 3, 1, 1, 'waiting', 0, NULL, 'example', NULL, NULL, NULL, NULL, NULL, 0, 1);
INSERT INTO public.tfo_configurations VALUES (1, '03551160e3c8386e245bde80fc2bb2fd', 'static', 1, '', '{}');
INSERT INTO public.tfo_configurations VALUES (2, 'facd5af4d2e133874d8b4e2d3bc8466f', 'rhga', 1, '', '{"cost": "f2", "elite": 10, "iterations": 200, "kept": 10, "mutation": "gene", "mutation_rate": 0.1, "population": 50, "power": 1.0, "safe_km": 50.0, "warm_start": false}');
INSERT INTO public.tfo_configurations VALUES (3, '45aa93d5120440fbf92f644a6939e3a6', 'dp', 1, '', '{"fuel_weight": 0.0, "heuristic": "h1", "restarts": 8, "steps_per_hour": 4}');
INSERT INTO public.tfo_configurations VALUES (4, '24d224ddc3db47ef985a3157abeee7b5', 'poison', 1, '7b9fcc4317b80ca5', '{"does": "raise"}');
INSERT INTO public.tfo_failures VALUES (8, 1, 1, 3, 'RuntimeError: the towline [bold]parted → adrift (trial_planners.py, line 84)', 'example', '2026-12-25 18:05:17.59269+00', 0);
INSERT INTO public.tfo_heuristics VALUES (1, '6109669f437048de6c1321216b0d6801', 'late_hours', 1, '97a5120754ee2d75');
INSERT INTO public.tfo_identity VALUES ('8ad0c801e7d34ef1a34a35124052ea61');
INSERT INTO public.tfo_lands VALUES ('583b7eda40c0108afd4ae98abe14f730c8d8edf6ec3d06dd4c1c7faec128c6b6', '\x7801636463606060046166288313484380be431a18043ac0f860ba211022fecc14228ec4370681cd810eb3660281a499033a1fa61f425bc1f5c3f8e8f6c1f800bbad22cd');
INSERT INTO public.tfo_models VALUES (1, '0b0b8d15701bc54a247cb2ec2683d0e7', 1500, 20, 5, 3, 24, 24, 'leave', NULL, NULL, NULL);
INSERT INTO public.tfo_models VALUES (2, 'c2106b8f230cb0704b26799201a23931', 1500, 20, 5, 3, 24, 24, 'wrap', NULL, NULL, NULL);
INSERT INTO public.tfo_models VALUES (3, '9676e4e66a930ca7924dc08e6dcfdbfd', 1000, 20, 5, 3, 24, 3, 'leave', NULL, NULL, NULL);
INSERT INTO public.tfo_models VALUES (4, 'efc3ece915fec7af9488888a1895f81c', 383.925, 20, 5, 3, 24, 1, 'wrap', '{"area": [15.0, 69.5, 27.0, 72.0], "drift": {"angle_deg": 10.0, "hours": 48, "leeway": 0.04, "member_seed": 0, "members": 4, "model": "ship", "repair_least_hours": 0.2, "repair_median_hours": 0.85, "repair_sigma": 0.95, "repaired_share": 0.0, "spread": 1.0, "step_minutes": 60}, "forecast_error_ms": 2.0, "forecast_hours": 66, "forecast_members": 16, "hook_up_hours_per_m": 0.25, "land": "583b7eda40c0108afd4ae98abe14f730c8d8edf6ec3d06dd4c1c7faec128c6b6", "least_speed_share": 0.25, "route": [[70.1, 16.0], [70.5, 22.0], [70.2, 26.0]], "shore_km": 1.0, "stopping_waves_m": 14.0, "version": 1, "weather": {"digest": "215c98f91ec602494a2543ae7cacb7d53e2ed5df70dc92b1cbe40abb03fbc073", "spells": [[1580515200, 1580731200]]}}', '583b7eda40c0108afd4ae98abe14f730c8d8edf6ec3d06dd4c1c7faec128c6b6', '215c98f91ec602494a2543ae7cacb7d53e2ed5df70dc92b1cbe40abb03fbc073');
INSERT INTO public.tfo_models VALUES (5, '728b12ed15d425db09a67afe3925b9f3', 383.925, 20, 5, 3, 24, 1, 'leave', '{"area": [15.0, 69.5, 27.0, 72.0], "drift": {"angle_deg": 10.0, "hours": 48, "leeway": 0.04, "member_seed": 0, "members": 4, "model": "ship", "repair_least_hours": 0.2, "repair_median_hours": 0.85, "repair_sigma": 0.95, "repaired_share": 0.0, "spread": 1.0, "step_minutes": 60}, "forecast_error_ms": 2.0, "forecast_hours": 66, "forecast_members": 16, "hook_up_hours_per_m": 0.25, "land": "583b7eda40c0108afd4ae98abe14f730c8d8edf6ec3d06dd4c1c7faec128c6b6", "least_speed_share": 0.25, "route": [[70.1, 16.0], [70.5, 22.0], [70.2, 26.0]], "shore_km": 1.0, "stopping_waves_m": 14.0, "version": 1, "weather": "synthetic"}', '583b7eda40c0108afd4ae98abe14f730c8d8edf6ec3d06dd4c1c7faec128c6b6', NULL);
INSERT INTO public.tfo_recordings VALUES (4, '2024-06-01 00:00:00+00', -3, 4, 1000);
INSERT INTO public.tfo_recordings VALUES (5, '2024-06-01 00:00:00+00', -3, 4, 1000);
INSERT INTO public.tfo_recordings VALUES (8, '2024-01-01 03:00:00+00', -3, 2, 383.925);
INSERT INTO public.tfo_recordings VALUES (9, '2024-01-01 03:00:00+00', -3, 2, 383.925);
INSERT INTO public.tfo_run_scores VALUES (6, 1, 1, 6.291035235182116, 4.991894270719618);
INSERT INTO public.tfo_run_scores VALUES (7, 1, 1, 4.025269737917068, 6.900897239442023);
INSERT INTO public.tfo_run_scores VALUES (6, 2, 1, 6.291035235182116, 4.991894270719618);
INSERT INTO public.tfo_run_scores VALUES (7, 2, 1, 4.025269737917068, 6.900897239442023);
INSERT INTO public.tfo_run_ships VALUES (10, 6, 1, 0, 0.625, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (10, 6, 2, 0, 0.875, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (10, 6, 3, 0, 0.5, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (10, 6, 4, 0, 0.75, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (10, 6, 5, 0, 0.75, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (10, 6, 6, 0, 0.75, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (10, 7, 1, 0, 0.625, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (10, 7, 2, 0, 0.875, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (10, 7, 3, 0, 0.5, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (10, 7, 4, 0, 0.75, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (10, 7, 5, 0, 0.75, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (10, 7, 6, 0, 0.75, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (11, 6, 1, 0, 0.5, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (11, 6, 2, 0, 0.5, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (11, 6, 3, 0, 1, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (11, 6, 4, 0.125, 1, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (11, 6, 5, 0, 0.625, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (11, 6, 6, 0, 0.75, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (11, 7, 1, 0, 0.5, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (11, 7, 2, 0, 0.5, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (11, 7, 3, 0, 1, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (11, 7, 4, 0.125, 1, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (11, 7, 5, 0, 0.625, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (11, 7, 6, 0, 0.75, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (8, 8, 1, 0, 1, 0, 0);
INSERT INTO public.tfo_run_ships VALUES (8, 9, 1, 0, 1, 0, 0);
INSERT INTO public.tfo_run_tankers VALUES (1, 1, 1, 225, 1, 40000);
INSERT INTO public.tfo_run_tankers VALUES (1, 1, 2, 65, 0, 900);
INSERT INTO public.tfo_run_tankers VALUES (1, 1, 3, NULL, 0, 0);
INSERT INTO public.tfo_run_tankers VALUES (1, 1, 4, 100, 0, 5625);
INSERT INTO public.tfo_run_tankers VALUES (2, 2, 1, 151.8267643183371, 1, 13648.492861092282);
INSERT INTO public.tfo_run_tankers VALUES (2, 2, 2, 233.99394038530522, 1, 41613.52771392346);
INSERT INTO public.tfo_run_tankers VALUES (2, 2, 3, 163.8743111536255, 1, 17922.33118685774);
INSERT INTO public.tfo_run_tankers VALUES (2, 2, 4, 132.8974836603254, 1, 10587.892143626934);
INSERT INTO public.tfo_run_tankers VALUES (2, 2, 5, 124.14065547349333, 0, 7079.649903509102);
INSERT INTO public.tfo_run_tankers VALUES (2, 2, 6, 217.95569204838546, 1, 31668.2283324198);
INSERT INTO public.tfo_run_tankers VALUES (2, 3, 1, 136.96437899723605, 0, 10396.734584291993);
INSERT INTO public.tfo_run_tankers VALUES (2, 3, 2, 248.85632570640627, 1, 47898.091301708584);
INSERT INTO public.tfo_run_tankers VALUES (2, 3, 3, 172.40642124536862, 1, 20279.588811913374);
INSERT INTO public.tfo_run_tankers VALUES (2, 3, 4, 147.75986898142645, 1, 13867.386742522724);
INSERT INTO public.tfo_run_tankers VALUES (2, 3, 5, 115.60854538175022, 0, 5716.652134744182);
INSERT INTO public.tfo_run_tankers VALUES (2, 3, 6, 203.0933067272844, 1, 26599.426699240077);
INSERT INTO public.tfo_run_tankers VALUES (3, 2, 1, 89.19499573313612, 0, 2937.097562514643);
INSERT INTO public.tfo_run_tankers VALUES (3, 2, 2, 200.50539475834137, 1, 29072.089641697825);
INSERT INTO public.tfo_run_tankers VALUES (3, 2, 3, 219.05234390559002, 1, 35740.78873619748);
INSERT INTO public.tfo_run_tankers VALUES (3, 2, 4, 46.28719757229578, 0, 265.2728047589976);
INSERT INTO public.tfo_run_tankers VALUES (3, 2, 5, 310.7223569448515, 1, 73290.5945497756);
INSERT INTO public.tfo_run_tankers VALUES (3, 2, 6, 144.91243822667502, 1, 14378.992841466154);
INSERT INTO public.tfo_run_tankers VALUES (3, 3, 1, 52.86472050377847, 0, 319.14823867812294);
INSERT INTO public.tfo_run_tankers VALUES (3, 3, 2, 236.83566998769902, 1, 42780.99437926034);
INSERT INTO public.tfo_run_tankers VALUES (3, 3, 3, 49.87803197898447, 0, 395.1361553575291);
INSERT INTO public.tfo_run_tankers VALUES (3, 3, 4, 82.61747280165343, 0, 2768.598444032739);
INSERT INTO public.tfo_run_tankers VALUES (3, 3, 5, 274.3920817154939, 1, 54939.64797092276);
INSERT INTO public.tfo_run_tankers VALUES (3, 3, 6, 24.261873699930533, 0, 0);
INSERT INTO public.tfo_run_tankers VALUES (4, 4, 1, 50, 0, 625);
INSERT INTO public.tfo_run_tankers VALUES (4, 4, 2, 200, 1, 32400);
INSERT INTO public.tfo_run_tankers VALUES (4, 4, 3, NULL, 0, 0);
INSERT INTO public.tfo_run_tankers VALUES (4, 5, 1, 25, 0, 0);
INSERT INTO public.tfo_run_tankers VALUES (4, 5, 2, 120, 1, 10000);
INSERT INTO public.tfo_run_tankers VALUES (4, 5, 3, NULL, 0, 0);
INSERT INTO public.tfo_run_tankers VALUES (6, 1, 1, 151.8267643183371, 1, 13648.492861092282);
INSERT INTO public.tfo_run_tankers VALUES (6, 1, 2, 233.99394038530522, 1, 41613.52771392346);
INSERT INTO public.tfo_run_tankers VALUES (7, 1, 1, 89.19499573313612, 0, 2937.097562514643);
INSERT INTO public.tfo_run_tankers VALUES (7, 1, 2, 200.50539475834137, 1, 29072.089641697825);
INSERT INTO public.tfo_run_tankers VALUES (6, 2, 1, 151.8267643183371, 1, 13648.492861092282);
INSERT INTO public.tfo_run_tankers VALUES (6, 2, 2, 233.99394038530522, 1, 41613.52771392346);
INSERT INTO public.tfo_run_tankers VALUES (7, 2, 1, 89.19499573313612, 0, 2937.097562514643);
INSERT INTO public.tfo_run_tankers VALUES (7, 2, 2, 200.50539475834137, 1, 29072.089641697825);
INSERT INTO public.tfo_run_tracks VALUES (1, 1, '\x0080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb43', NULL);
INSERT INTO public.tfo_run_tracks VALUES (2, 2, '\x0080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb43', NULL);
INSERT INTO public.tfo_run_tracks VALUES (2, 3, '\x0080bbc30080bb438468c5c346aac3430751cfc328cbcc43bad5d8c33d3ed643029be2c3b59fdf438683ecc3dd6ae9439425f6c3f2ddf24346aaffc3d8b4fc43a0ac03c4a73d0244ba1500c4b73a0744fee4fac3e1200b44170ef1c37546074478e1e7c36aff0244c55cdec3df85fc437546d7c33b23f5438d54ddc3029bec43bc70e4c3e43be443a02ce0c32d01df43be0bd7c35096db43a02cd1c32630da431a29cdc33137d343c5dcccc315f3d343d834c8c3103dce4309ecc1c36509cc430536bcc399dbc4439d11b4c31cc4bf43', NULL);
INSERT INTO public.tfo_run_tracks VALUES (3, 2, '\x0080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb43', NULL);
INSERT INTO public.tfo_run_tracks VALUES (3, 3, '\x0080bbc30080bb43b73ac3c3e9f1b7431fdfb9c3f25dbe4355ccb1c36abfc7438fefa7c38603d1432d019ec3f92ed743814d94c3da4fe0433f598ac32ae6e443cfc880c32d81e643000070c3ba55e04386835dc3cc2de843da4f65c37190e04396c068c37546d743d6197bc3bc70d043590283c37f32c7437afc82c32ae6c143e6d68bc3d37eb8439d9193c39640af43732b9cc3554ca5431aa9a2c3cfc89e439b76a3c36abf95430c87aac375468c43a247b2c3239583431aa9bbc3928a7443a0acc4c32d81614346aacdc360d34d43', NULL);
INSERT INTO public.tfo_run_tracks VALUES (4, 4, '\x0000c84200007a430000c84200007a430000c84200007a430000c84200007a430000c84200007a43', NULL);
INSERT INTO public.tfo_run_tracks VALUES (4, 5, '\x0000c84200007a430000a042000087430000a042000091430000964200009b43000096420000a543', NULL);
INSERT INTO public.tfo_run_tracks VALUES (5, 4, '\x0000c84200007a430000c84200007a430000c84200007a430000c84200007a430000c84200007a43', NULL);
INSERT INTO public.tfo_run_tracks VALUES (5, 5, '\x0000c84200007a430000c84200007a430000c84200007a430000c84200007a430000c84200007a43', NULL);
INSERT INTO public.tfo_run_tracks VALUES (6, 1, '\x0080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb43', NULL);
INSERT INTO public.tfo_run_tracks VALUES (7, 1, '\x0080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb43', NULL);
INSERT INTO public.tfo_run_tracks VALUES (6, 2, '\x0080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb43', NULL);
INSERT INTO public.tfo_run_tracks VALUES (7, 2, '\x0080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb430080bbc30080bb43', NULL);
INSERT INTO public.tfo_run_tracks VALUES (10, 6, '\xc9494001f2f13204c9494001f2f13204c9494001f2f13204', '\x5d9f5f01000000000000003e659f5f01000000000000003e669f5f01000000000000003e6c9f5f01000000000000003e779f5f01000000000000003e7a9f5f01000000000000003e819f5f01000000000000003e859f5f01000000000000003e869f5f01000000000000003e879f5f01000000000000003e889f5f01000000000000003e8c9f5f01000000000000003e8d9f5f01000000000000003e8e9f5f01000000000000003e8f9f5f01000000000000803e909f5f01000000000000003e919f5f01000000000000003e949f5f01000000000000c03e959f5f01000000000000803e989f5f01000000000000003e9c9f5f01000000000000003e9e9f5f01000000000000803ea89f5f01000000000000003ed69f5f01000000000000003ef39f5f01000000000000003efc9f5f01000000000000003efe9f5f01000000000000003e00a05f01000000000000003e02a05f01000000000000003e');
INSERT INTO public.tfo_run_tracks VALUES (10, 7, '\xc9494001f2f1320420fc3b019ab43204c9494001f2f13204', '\x5d9f5f01000000000000003e659f5f01000000000000003e669f5f01000000000000003e6c9f5f01000000000000003e779f5f01000000000000003e7a9f5f01000000000000003e819f5f01000000000000003e859f5f01000000000000003e869f5f01000000000000003e879f5f01000000000000003e889f5f01000000000000003e8c9f5f01000000000000003e8d9f5f01000000000000003e8e9f5f01000000000000003e8f9f5f01000000000000803e909f5f01000000000000003e919f5f01000000000000003e949f5f01000000000000c03e959f5f01000000000000803e989f5f01000000000000003e9c9f5f01000000000000003e9e9f5f01000000000000803ea89f5f01000000000000003ed69f5f01000000000000003ef39f5f01000000000000003efc9f5f01000000000000003efe9f5f01000000000000003e00a05f01000000000000003e02a05f01000000000000003e');
INSERT INTO public.tfo_run_tracks VALUES (11, 6, '\xc9494001f2f13204c9494001f2f13204c9494001f2f13204', '\x4b9f5f010000003e0000003e519f5f01000000000000003e569f5f01000000000000003e5a9f5f01000000000000003e5f9f5f01000000000000003e679f5f01000000000000803e699f5f01000000000000003e6a9f5f01000000000000003e6d9f5f01000000000000003e759f5f01000000000000003e7f9f5f01000000000000003e809f5f01000000000000803e829f5f01000000000000003e889f5f01000000000000003e8a9f5f01000000000000003e8c9f5f01000000000000003e919f5f01000000000000003e949f5f01000000000000003e999f5f01000000000000003e9b9f5f01000000000000003e9c9f5f01000000000000803e9d9f5f01000000000000003eb29f5f01000000000000003ec09f5f01000000000000003e02a05f01000000000000003e0fa05f01000000000000003e13a05f01000000000000003e15a05f01000000000000003e652c6001000000000000003e85486001000000000000003e45f16001000000000000003ec7616101000000000000003e');
INSERT INTO public.tfo_run_tracks VALUES (11, 7, '\xc9494001f2f132046cfc3b014db4320498b0370146753204', '\x4b9f5f010000003e0000003e519f5f01000000000000003e569f5f01000000000000003e5a9f5f01000000000000003e5f9f5f01000000000000003e679f5f01000000000000803e699f5f01000000000000003e6a9f5f01000000000000003e6d9f5f01000000000000003e759f5f01000000000000003e7f9f5f01000000000000003e809f5f01000000000000803e829f5f01000000000000003e889f5f01000000000000003e8a9f5f01000000000000003e8c9f5f01000000000000003e919f5f01000000000000003e949f5f01000000000000003e999f5f01000000000000003e9b9f5f01000000000000003e9c9f5f01000000000000803e9d9f5f01000000000000003eb29f5f01000000000000003ec09f5f01000000000000003e02a05f01000000000000003e0fa05f01000000000000003e13a05f01000000000000003e15a05f01000000000000003e652c6001000000000000003e85486001000000000000003e45f16001000000000000003ec7616101000000000000003e');
INSERT INTO public.tfo_run_tracks VALUES (8, 8, '\xc9494001f2f13204c9494001f2f13204c9494001f2f13204', '\xa69f5f01000000000000003eaa9f5f01000000000000003eac9f5f01000000000000003eb39f5f01000000000000003eb59f5f01000000000000003eb79f5f01000000000000003eb89f5f01000000000000003ebb9f5f01000000000000003e');
INSERT INTO public.tfo_run_tracks VALUES (8, 9, '\xc9494001f2f13204c9494001f2f13204c9494001f2f13204', '\xa69f5f01000000000000003eaa9f5f01000000000000003eac9f5f01000000000000003eb39f5f01000000000000003eb59f5f01000000000000003eb79f5f01000000000000003eb89f5f01000000000000003ebb9f5f01000000000000003e');
INSERT INTO public.tfo_runs VALUES (1, 1, 1, 46525, 2, 112240, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:02.14371+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (2, 2, 5, 122520.12214142931, 3.92, 209027.96674378726, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:03.32137+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (2, 3, 4, 124757.88027442094, 3.12, 171920.55097093043, 728.3486238532109, NULL, '0.1.0', 'example', '2026-12-25 18:05:03.32137+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (3, 2, 4, 155684.8361364107, 3.84, 190616.53520328435, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:03.32137+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (3, 3, 2, 101203.52518825149, 3.16, 163551.71733149939, 761.1009174311928, NULL, '0.1.0', 'example', '2026-12-25 18:05:03.32137+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (4, 4, 1, 33025, 1.25, 40968.75, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:04.568715+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (4, 5, 1, 10000, 1.25, 27406.25, 105, NULL, '0.1.0', 'example', '2026-12-25 18:05:04.568715+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (5, 4, 0, 0, 0, 0, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:04.568715+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (5, 5, 0, 0, 0, 0, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:04.568715+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (6, 1, 2, 55262.02057501574, 1.04, 45198.68134088675, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:05.639894+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (7, 1, 1, 32009.187204212467, 1.28, 62302.05210445358, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:05.639894+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (6, 2, 2, 55262.02057501574, 1.04, 45198.68134088675, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:05.668249+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (7, 2, 1, 32009.187204212467, 1.28, 62302.05210445358, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:05.668249+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_runs VALUES (10, 6, NULL, NULL, NULL, NULL, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:11.357145+00', 0, 4.25, 0, 0, 0, 0);
INSERT INTO public.tfo_runs VALUES (10, 7, NULL, NULL, NULL, NULL, 21.37404942372258, NULL, '0.1.0', 'example', '2026-12-25 18:05:11.357145+00', 0, 4.25, 0, 0, 0, 0);
INSERT INTO public.tfo_runs VALUES (11, 6, NULL, NULL, NULL, NULL, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:11.357145+00', 0.125, 4.375, 0, 0, 0, 0);
INSERT INTO public.tfo_runs VALUES (11, 7, NULL, NULL, NULL, NULL, 21.374285714285715, NULL, '0.1.0', 'example', '2026-12-25 18:05:11.357145+00', 0.125, 4.375, 0, 0, 0, 0);
INSERT INTO public.tfo_runs VALUES (8, 8, NULL, NULL, NULL, NULL, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:13.454488+00', 0, 1, 0, 0, 0, 0);
INSERT INTO public.tfo_runs VALUES (8, 9, NULL, NULL, NULL, NULL, 0, NULL, '0.1.0', 'example', '2026-12-25 18:05:13.454488+00', 0, 1, 0, 0, 0, 0);
INSERT INTO public.tfo_scenario_sets VALUES (1, 'four', '3457b601cb6004ea053c39ebc7bdca4a', 'four.csv', '2026-12-25 18:05:01.257499+00', NULL, NULL, NULL);
INSERT INTO public.tfo_scenario_sets VALUES (2, 'june', '5d9e07dff925d8e9e791c9d5dbb81197', 'june.csv', '2026-12-25 18:05:03.462233+00', '{"files": ["june.csv"], "history": 3, "hours": 4, "overlap": true, "route": [[60, 4], [69, 4]], "route_name": "strait", "zone_km": 1000.0}', NULL, NULL);
INSERT INTO public.tfo_scenario_sets VALUES (3, 'ais', 'c892182e61ef15a2ba15357bd3800413', 'ais.csv', '2026-12-25 18:05:09.02229+00', '{"columns_at_sea": null, "drift_direction": null, "drift_speed_kmh": null, "every": null, "file_bytes": [404], "files": ["ais.csv"], "history": 3, "hours": 2, "inventory": {"columns": [{"field": "mmsi", "file": "ais.csv", "heading": "mmsi", "unit": ""}, {"field": "time", "file": "ais.csv", "heading": "timestamp", "unit": "UTC, unless a time names its zone"}, {"field": "lat", "file": "ais.csv", "heading": "lat", "unit": "degrees"}, {"field": "lon", "file": "ais.csv", "heading": "lon", "unit": "degrees"}, {"field": "speed", "file": "ais.csv", "heading": "sog", "unit": "knots"}, {"field": "course", "file": "ais.csv", "heading": "cog", "unit": "degrees"}, {"field": "type", "file": "ais.csv", "heading": "ship_type", "unit": ""}, {"field": "length", "file": "ais.csv", "heading": "length", "unit": "metres"}], "dropped": {"bad_line": 0, "duplicate": 0, "incomplete_message": 0, "no_mmsi": 0, "no_position": 0, "no_time": 0, "not_a_ship": 0, "other_message": 0, "same_time": 0, "vessel_details": 0, "wild_position": 0}, "first": "2024-01-01T00:00:00+00:00", "last": "2024-01-01T06:00:00+00:00", "reports": 7, "rows": 7, "tankers": 1, "untyped": 0, "vessels": 1}, "keep_silent": false, "max_drift_hours": 12, "max_gap_hours": 2.0, "min_drift_hours": 8, "min_speed_knots": 2.0, "overlap": false, "program_version": "0.1.0", "route": [[70.1, 16.0], [70.5, 22.0], [70.2, 26.0]], "route_name": "route.csv", "seed": 1, "selection": {"max_length_m": null, "min_length_m": null, "mmsis": null, "types": [80, 81, 82, 83, 84, 85, 86, 87, 88, 89]}, "side": "both", "within_km": 150.0, "zone_km": 383.925}', 'fd82b73e35a9a2f326c38271d450ae51', NULL);
INSERT INTO public.tfo_scenarios VALUES (1, 'a860291dd85dc8e097f6f08a691ef841', 4);
INSERT INTO public.tfo_scenarios VALUES (2, '0bf28efdb6ccd3db9612ab8a1cddecfe', 6);
INSERT INTO public.tfo_scenarios VALUES (3, '89f20775d0c9db37160f9643d50ee7e2', 6);
INSERT INTO public.tfo_scenarios VALUES (4, '51d8e80433a8535aae3a24944a4dbaa3', 3);
INSERT INTO public.tfo_scenarios VALUES (5, '0b2e16271c39c10bfd2969583e21fa8c', 0);
INSERT INTO public.tfo_scenarios VALUES (6, 'db2f5ce3f5d37355aff07f6537ae4a6f', 2);
INSERT INTO public.tfo_scenarios VALUES (7, '9da5551b58694bd82121727ae89d2ed3', 2);
INSERT INTO public.tfo_scenarios VALUES (8, '0baf72d10ae8819bfd88a219bc183a58', 1);
INSERT INTO public.tfo_scenarios VALUES (9, '84e3dff1953f10ef87b278158507a8ae', 1);
INSERT INTO public.tfo_scenarios VALUES (10, '43de8c8b93235f0ed962e2e7a4b3390c', 6);
INSERT INTO public.tfo_scenarios VALUES (11, '8ef83f69527fa8b470a1d66a7d6adcd1', 6);
INSERT INTO public.tfo_scenarios VALUES (12, 'de98477db88edb39e993861642305fe2', 6);
INSERT INTO public.tfo_schema_version VALUES ('0007');
INSERT INTO public.tfo_sea_scenarios VALUES (8, 686752394576383259);
INSERT INTO public.tfo_sea_scenarios VALUES (10, 1660978648400476673);
INSERT INTO public.tfo_sea_scenarios VALUES (11, 8162717276308636683);
INSERT INTO public.tfo_set_scenarios VALUES (1, 1, 'worked', 1, NULL);
INSERT INTO public.tfo_set_scenarios VALUES (2, 1, 'day 1', 4, NULL);
INSERT INTO public.tfo_set_scenarios VALUES (2, 2, 'day 2', 5, NULL);
INSERT INTO public.tfo_set_scenarios VALUES (3, 1, '2024-01-01T03:00Z', 9, 8);
INSERT INTO public.tfo_setups VALUES (1, 'a042aa1f1823725794175af683e6dbd5', 1, 1, 2, 1, NULL);
INSERT INTO public.tfo_setups VALUES (2, '228b3d87349d5b0bde05ce7c5aa03351', 2, 1, 2, 1, NULL);
INSERT INTO public.tfo_setups VALUES (3, '5937ddac3027cffbea95b0b9523e8d1a', 2, 2, 2, 1, NULL);
INSERT INTO public.tfo_setups VALUES (4, 'c2b377cce764670f1fe064e16873c2f8', 3, 1, 2, 1, '[{"base_km": 100.0, "name": "West", "out_of_service": [[1, 2]]}, {"hook_up_hours": 1.0}]');
INSERT INTO public.tfo_setups VALUES (5, 'c8ca1db0f0bef5c73d740cc0f299415a', 3, 3, 2, 1, '[{"base_km": 100.0, "name": "West", "out_of_service": [[1, 2]]}, {"hook_up_hours": 1.0}]');
INSERT INTO public.tfo_setups VALUES (6, 'bd4ece5e1d59f135377c9f3374260a67', 4, 1, 1, 1, NULL);
INSERT INTO public.tfo_setups VALUES (7, '7d112c6cb762826cf9a69d1efb001e52', 4, 3, 1, 1, NULL);
INSERT INTO public.tfo_setups VALUES (8, 'f763c46b14f6681fb5fec404af1c30b4', 5, 1, 1, 1, NULL);
INSERT INTO public.tfo_setups VALUES (9, 'b0d56060eb54533d34ac605ee16150c1', 5, 3, 1, 1, NULL);
INSERT INTO public.tfo_setups VALUES (10, '69911d2a9fba8b4129353815bb37dafc', 2, 4, 3, 1, NULL);
INSERT INTO public.tfo_ship_hours VALUES (8, 1, -3, 70.1, 20, 70.1, 20, 18.52, 90, 70.1, 20);
INSERT INTO public.tfo_ship_hours VALUES (8, 1, -2, 70.1, 20.5, 70.1, 20.5, 18.52, 90, 70.1, 20.5);
INSERT INTO public.tfo_ship_hours VALUES (8, 1, -1, 70.1, 21, 70.1, 21, 18.52, 90, 70.1, 21);
INSERT INTO public.tfo_ship_hours VALUES (8, 1, 0, 70.1, 21.5, 70.1, 21.5, 18.52, 90, 70.1, 21.5);
INSERT INTO public.tfo_ship_hours VALUES (8, 1, 1, 70.1, 22, 70.1, 22, 18.52, 90, 70.1, 22);
INSERT INTO public.tfo_ship_hours VALUES (8, 1, 2, 70.1, 22.5, 70.1, 22.5, 18.52, 90, 70.1, 22.5);
INSERT INTO public.tfo_ships VALUES (8, 1, 70.1, 20, 90, 180, 31, 11.3, 19.1, 45021, 0, NULL);
INSERT INTO public.tfo_ships VALUES (10, 1, 70.818212, 19.457142, 74.18, 245, 42.2, 15.4, 24.6, 113684, 132.59442047386034, '\x6eabf400163a33044419fc00301034044291030122e134044a130b01ecac35042a9f12018e733604ba341a01ea343704bed3210100f137040e7c2901c6a73804782d310128593904b6e7380130053a04aaaa4001c0ab3a0458454801f4493b0480b14f01844b3b042afb5601d44b3b04a27c5d0102603a048e436401ce67390458ff6a01766b3804f6af7101046b3704405578018266360436ef7e01fa5d3504ce7d850180513404f4008c0114413304');
INSERT INTO public.tfo_ships VALUES (10, 2, 70.253521, 19.000904, 180.08, 245, 42.2, 15.4, 24.6, 113684, 341.0073048245628, '\xa2748d01223c340476ed86016a4d3504c45a8001ca5a36048cbc79012e643704ec12730182693804e45d6c01c66a3904889d6501fa673a04f6d15e0100613b0466aa57010c5e3c0480b14f0198633c0436db4701ec5f3c045ad83f0150bb3b04ea0e38012a143b04304e30018c673a047296280180b5390420812101660c39048ef42101921f360418f2210150b93304a2ef21010e53310436ed2101ccec2e04c0ea21018a862c0436ed2101ccec2e04a2ef21010e53310418f2210150b933048ef42101921f360420812101660c3904e2e720011afe3804b2421901644138041ea711015e7f370444150a0112b83604608d020194eb35049a0ffb00ee193504249cf30020433404');
INSERT INTO public.tfo_ships VALUES (10, 3, 70.568546, 25.824956, 296.16, 183, 31.6, 11.5, 19.4, 47483, 9.216323469566154, '\xa2748d01223c340476ed86016a4d3504c45a8001ca5a36048cbc79012e643704ec12730182693804e45d6c01c66a3904889d6501fa673a04f6d15e0100613b0466aa57010c5e3c0480b14f0198633c0436db4701ec5f3c045ad83f0150bb3b04ea0e38012a143b04304e30018c673a047296280180b5390420812101660c39048ef42101921f360418f2210150b93304a2ef21010e53310436ed2101ccec2e04c0ea21018a862c0436ed2101ccec2e04a2ef21010e53310418f2210150b933048ef42101921f360420812101660c3904e2e720011afe3804b2421901644138041ea711015e7f370444150a0112b83604608d020194eb35049a0ffb00ee193504249cf30020433404');
INSERT INTO public.tfo_ships VALUES (10, 4, 70.687968, 24.572464, 114.85, 245, 42.2, 8.5, 24.6, 0, 329.3360079507426, '\x6eabf400163a33044419fc00301034044291030122e134044a130b01ecac35042a9f12018e733604ba341a01ea343704bed3210100f137040e7c2901c6a73804782d310128593904b6e7380130053a04aaaa4001c0ab3a0458454801f4493b0480b14f01844b3b042afb5601d44b3b04a27c5d0102603a048e436401ce67390458ff6a01766b3804f6af7101046b3704405578018266360436ef7e01fa5d3504ce7d850180513404f4008c0114413304');
INSERT INTO public.tfo_ships VALUES (10, 5, 70.39658, 19.001471, 180.08, 245, 42.2, 8.5, 24.6, 0, 325.0467265175584, '\xa2748d01223c340476ed86016a4d3504c45a8001ca5a36048cbc79012e643704ec12730182693804e45d6c01c66a3904889d6501fa673a04f6d15e0100613b0466aa57010c5e3c0480b14f0198633c0436db4701ec5f3c045ad83f0150bb3b04ea0e38012a143b04304e30018c673a047296280180b5390420812101660c39048ef42101921f360418f2210150b93304a2ef21010e53310436ed2101ccec2e04c0ea21018a862c0436ed2101ccec2e04a2ef21010e53310418f2210150b933048ef42101921f360420812101660c3904e2e720011afe3804b2421901644138041ea711015e7f370444150a0112b83604608d020194eb35049a0ffb00ee193504249cf30020433404');
INSERT INTO public.tfo_ships VALUES (10, 6, 70.806436, 19.33084, 74.18, 274, 47.2, 9.5, 27, 0, 127.77386461329795, '\x6eabf400163a33044419fc00301034044291030122e134044a130b01ecac35042a9f12018e733604ba341a01ea343704bed3210100f137040e7c2901c6a73804782d310128593904b6e7380130053a04aaaa4001c0ab3a0458454801f4493b0480b14f01844b3b042afb5601d44b3b04a27c5d0102603a048e436401ce67390458ff6a01766b3804f6af7101046b3704405578018266360436ef7e01fa5d3504ce7d850180513404f4008c0114413304');
INSERT INTO public.tfo_ships VALUES (11, 1, 70.340982, 19.001248, 180.08, 120, 20.7, 7.6, 14.1, 13479, 331.24968924671015, '\xa2748d01223c340476ed86016a4d3504c45a8001ca5a36048cbc79012e643704ec12730182693804e45d6c01c66a3904889d6501fa673a04f6d15e0100613b0466aa57010c5e3c0480b14f0198633c0436db4701ec5f3c045ad83f0150bb3b04ea0e38012a143b04304e30018c673a047296280180b5390420812101660c39048ef42101921f360418f2210150b93304a2ef21010e53310436ed2101ccec2e04c0ea21018a862c0436ed2101ccec2e04a2ef21010e53310418f2210150b933048ef42101921f360420812101660c3904e2e720011afe3804b2421901644138041ea711015e7f370444150a0112b83604608d020194eb35049a0ffb00ee193504249cf30020433404');
INSERT INTO public.tfo_ships VALUES (11, 2, 70.497499, 16.313851, 71.38, 245, 42.2, 15.4, 24.6, 113684, 10.983265050725235, '\x6eabf400163a33044419fc00301034044291030122e134044a130b01ecac35042a9f12018e733604ba341a01ea343704bed3210100f137040e7c2901c6a73804782d310128593904b6e7380130053a04aaaa4001c0ab3a0458454801f4493b0480b14f01844b3b042afb5601d44b3b04a27c5d0102603a048e436401ce67390458ff6a01766b3804f6af7101046b3704405578018266360436ef7e01fa5d3504ce7d850180513404f4008c0114413304');
INSERT INTO public.tfo_ships VALUES (11, 3, 70.922755, 20.643433, 75.62, 245, 42.2, 8.5, 24.6, 0, 345.38266435235187, '\x6eabf400163a33044419fc00301034044291030122e134044a130b01ecac35042a9f12018e733604ba341a01ea343704bed3210100f137047a6c220142ff37048ef42101921f360418f2210150b93304a2ef21010e53310436ed2101ccec2e04c0ea21018a862c0436ed2101ccec2e04a2ef21010e53310418f2210150b933048ef42101921f36047a6c220142ff37040e7c2901c6a73804782d310128593904b6e7380130053a04aaaa4001c0ab3a0458454801f4493b0480b14f01844b3b042afb5601d44b3b04a27c5d0102603a048e436401ce67390458ff6a01766b3804f6af7101046b3704405578018266360436ef7e01fa5d3504ce7d850180513404f4008c0114413304');
INSERT INTO public.tfo_ships VALUES (11, 4, 70.609406, 17.341452, 72.31, 183, 31.6, 6.3, 19.4, 0, 51.17031543630144, '\x6eabf400163a33044419fc00301034044291030122e134044a130b01ecac35042a9f12018e733604ba341a01ea343704bed3210100f137047a6c220142ff37048ef42101921f360418f2210150b93304a2ef21010e53310436ed2101ccec2e04c0ea21018a862c0436ed2101ccec2e04a2ef21010e53310418f2210150b933048ef42101921f36047a6c220142ff37040e7c2901c6a73804782d310128593904b6e7380130053a04aaaa4001c0ab3a0458454801f4493b0480b14f01844b3b042afb5601d44b3b04a27c5d0102603a048e436401ce67390458ff6a01766b3804f6af7101046b3704405578018266360436ef7e01fa5d3504ce7d850180513404f4008c0114413304');
INSERT INTO public.tfo_ships VALUES (11, 5, 70.994823, 22.020715, 89.97, 183, 31.6, 6.3, 19.4, 0, 396.516252233903, '\x6eabf400163a33044419fc00301034044291030122e134044a130b01ecac35042a9f12018e733604ba341a01ea343704bed3210100f137047a6c220142ff37048ef42101921f360418f2210150b93304a2ef21010e53310436ed2101ccec2e04c0ea21018a862c0436ed2101ccec2e04a2ef21010e53310418f2210150b933048ef42101921f36047a6c220142ff37040e7c2901c6a73804782d310128593904b6e7380130053a04aaaa4001c0ab3a0458454801f4493b0480b14f01844b3b042afb5601d44b3b04a27c5d0102603a048e436401ce67390458ff6a01766b3804f6af7101046b3704405578018266360436ef7e01fa5d3504ce7d850180513404f4008c0114413304');
INSERT INTO public.tfo_ships VALUES (11, 6, 70.599648, 16.551755, 251.78, 274, 47.2, 17.3, 27, 159749, 551.3122706458814, '\xa2748d01223c340476ed86016a4d3504c45a8001ca5a36048cbc79012e643704ec12730182693804e45d6c01c66a3904889d6501fa673a04f6d15e0100613b0466aa57010c5e3c0480b14f0198633c0436db4701ec5f3c045ad83f0150bb3b04ea0e38012a143b04304e30018c673a047296280180b5390420812101660c39048ef42101921f360418f2210150b93304a2ef21010e53310436ed2101ccec2e04c0ea21018a862c0436ed2101ccec2e04a2ef21010e53310418f2210150b933048ef42101921f360420812101660c3904e2e720011afe3804b2421901644138041ea711015e7f370444150a0112b83604608d020194eb35049a0ffb00ee193504249cf30020433404');
INSERT INTO public.tfo_studies VALUES (6, 'at-sea', 1, 4, '{"ballast_share": 0.5, "length_shares": [1.0, 1.0, 1.0, 1.0], "lengths_m": [120.0, 183.0, 245.0, 274.0], "max_drift_hours": 12, "max_speed_kmh": 30.0, "min_drift_hours": 8, "min_speed_kmh": 20.0, "port_call_share": 0.3333333333333333, "tankers": 6, "voyages": {"calls": [{"clear_km": 3.0, "km": 87.7, "lane": 1, "port": "70,19", "short_km": 1.0, "ways": [{"lat": [70.46607, 70.52088, 70.57437, 70.62654, 70.67739, 70.72689, 70.77504, 70.77869, 70.65589, 70.49864, 70.34139, 70.18414, 70.02689, 70.18414, 70.34139, 70.49864, 70.65589, 70.77869, 70.82183, 70.86724, 70.91128, 70.95392, 70.99442, 70.99482, 70.9949, 70.93453, 70.87099, 70.80639, 70.74074, 70.67405, 70.60633, 70.5376, 70.46786], "lon": [16.03467, 16.52154, 17.01101, 17.50305, 17.99761, 18.49465, 18.99411, 19.03321, 19.00251, 19.00188, 19.00125, 19.00063, 19.0, 19.00063, 19.00125, 19.00188, 19.00251, 19.03321, 19.49595, 20.00012, 20.50655, 21.01521, 21.51356, 22.0, 22.47761, 22.90397, 23.34811, 23.7894, 24.22783, 24.66336, 25.09599, 25.52571, 25.9525]}, {"lat": [70.53213, 70.60209, 70.67105, 70.73899, 70.80589, 70.87175, 70.93657, 71.00032, 71.0651, 71.06652, 71.06558, 71.02344, 70.98065, 70.93646, 70.89088, 70.84759, 70.65589, 70.49864, 70.34139, 70.18414, 70.02689, 70.18414, 70.34139, 70.49864, 70.65589, 70.84759, 70.84393, 70.79562, 70.74595, 70.69493, 70.64258, 70.58891, 70.53392], "lon": [26.04765, 25.61983, 25.18906, 24.75534, 24.3187, 23.87914, 23.43668, 22.99135, 22.52247, 22.0, 21.48639, 20.96137, 20.45105, 19.94296, 19.43717, 18.97296, 19.00251, 19.00188, 19.00125, 19.00063, 19.0, 19.00063, 19.00125, 19.00188, 19.00251, 18.97296, 18.93373, 18.43269, 17.93411, 17.43802, 16.94448, 16.45353, 15.96522]}]}], "lanes": [{"clear_km": 10.0, "km": 388.631, "ways": [{"lat": [70.46607, 70.52088, 70.57437, 70.62654, 70.67739, 70.72689, 70.77504, 70.82183, 70.86724, 70.91128, 70.95392, 70.99442, 70.99482, 70.9949, 70.93453, 70.87099, 70.80639, 70.74074, 70.67405, 70.60633, 70.5376, 70.46786], "lon": [16.03467, 16.52154, 17.01101, 17.50305, 17.99761, 18.49465, 18.99411, 19.49595, 20.00012, 20.50655, 21.01521, 21.51356, 22.0, 22.47761, 22.90397, 23.34811, 23.7894, 24.22783, 24.66336, 25.09599, 25.52571, 25.9525]}, {"lat": [70.53213, 70.60209, 70.67105, 70.73899, 70.80589, 70.87175, 70.93657, 71.00032, 71.0651, 71.06652, 71.06558, 71.02344, 70.98065, 70.93646, 70.89088, 70.84393, 70.79562, 70.74595, 70.69493, 70.64258, 70.58891, 70.53392], "lon": [26.04765, 25.61983, 25.18906, 24.75534, 24.3187, 23.87914, 23.43668, 22.99135, 22.52247, 22.0, 21.48639, 20.96137, 20.45105, 19.94296, 19.43717, 18.93373, 18.43269, 17.93411, 17.43802, 16.94448, 16.45353, 15.96522]}]}]}}', 'example', '2026-12-25 18:05:10.417436+00', 'active', false, 0, NULL, NULL, NULL, NULL, '{"scenarios.lanes": [[70.5, 16], [71.03, 21.5], [71.03, 22.5], [70.5, 26]], "scenarios.ports": [[70, 19]], "scenarios.route": "route.csv", "sea.land": "peninsula.geojson", "sea.weather": "gale"}', 2, 0, 'cdcab56cfd804ceb9f2bbbacc6d4ed05', NULL);
INSERT INTO public.tfo_studies VALUES (1, 'worked', 1, 1, '{"digest": "3457b601cb6004ea053c39ebc7bdca4a", "set": "four"}', 'example', '2026-12-25 18:05:01.852264+00', 'active', false, 0, NULL, NULL, NULL, NULL, NULL, 1, 0, '74a4f3f03d5d49d9acf9e89eb72ab5c9', NULL);
INSERT INTO public.tfo_studies VALUES (5, 'swept/at_zone_end=leave,tankers=2', 1, 1, '{"max_drift_hours": 12, "max_speed_kmh": 30.0, "min_drift_hours": 8, "min_speed_kmh": 20.0, "tankers": 2}', 'example', '2026-12-25 18:05:05.29629+00', 'active', false, 0, 'h1', '5%', 2, 'count', NULL, 2, 0, '96670ca9ae5c4b5987140dd45f06b0dc', NULL);
INSERT INTO public.tfo_studies VALUES (2, 'random', 1, 2, '{"max_drift_hours": 12, "max_speed_kmh": 30.0, "min_drift_hours": 8, "min_speed_kmh": 20.0, "tankers": 6}', 'example', '2026-12-25 18:05:02.822219+00', 'active', false, 0, NULL, NULL, NULL, NULL, NULL, 2, 0, '6e10ac80e05642be95a6c8392dbbc4dc', NULL);
INSERT INTO public.tfo_studies VALUES (3, 'recorded', 1, 3, '{"ais": {"files": ["june.csv"], "history": 3, "hours": 4, "overlap": true, "route": [[60, 4], [69, 4]], "route_name": "strait", "zone_km": 1000.0}, "digest": "5d9e07dff925d8e9e791c9d5dbb81197", "set": "june"}', 'example', '2026-12-25 18:05:04.060511+00', 'active', false, 0, NULL, NULL, NULL, NULL, NULL, 2, 0, 'ae8b53d9e0664eadbeccf772cbc7d995', NULL);
INSERT INTO public.tfo_studies VALUES (4, 'swept/at_zone_end=wrap,tankers=2', 1, 2, '{"max_drift_hours": 12, "max_speed_kmh": 30.0, "min_drift_hours": 8, "min_speed_kmh": 20.0, "tankers": 2}', 'example', '2026-12-25 18:05:05.29629+00', 'active', false, 0, 'h1', '5%', 2, 'count', NULL, 2, 0, '3dd0f2205ae847519429f5a366537ec1', NULL);
INSERT INTO public.tfo_studies VALUES (7, 'at-sea-ais', 1, 5, '{"ais": {"columns_at_sea": null, "drift_direction": null, "drift_speed_kmh": null, "every": null, "file_bytes": [404], "files": ["ais.csv"], "history": 3, "hours": 2, "inventory": {"columns": [{"field": "mmsi", "file": "ais.csv", "heading": "mmsi", "unit": ""}, {"field": "time", "file": "ais.csv", "heading": "timestamp", "unit": "UTC, unless a time names its zone"}, {"field": "lat", "file": "ais.csv", "heading": "lat", "unit": "degrees"}, {"field": "lon", "file": "ais.csv", "heading": "lon", "unit": "degrees"}, {"field": "speed", "file": "ais.csv", "heading": "sog", "unit": "knots"}, {"field": "course", "file": "ais.csv", "heading": "cog", "unit": "degrees"}, {"field": "type", "file": "ais.csv", "heading": "ship_type", "unit": ""}, {"field": "length", "file": "ais.csv", "heading": "length", "unit": "metres"}], "dropped": {"bad_line": 0, "duplicate": 0, "incomplete_message": 0, "no_mmsi": 0, "no_position": 0, "no_time": 0, "not_a_ship": 0, "other_message": 0, "same_time": 0, "vessel_details": 0, "wild_position": 0}, "first": "2024-01-01T00:00:00+00:00", "last": "2024-01-01T06:00:00+00:00", "reports": 7, "rows": 7, "tankers": 1, "untyped": 0, "vessels": 1}, "keep_silent": false, "max_drift_hours": 12, "max_gap_hours": 2.0, "min_drift_hours": 8, "min_speed_knots": 2.0, "overlap": false, "program_version": "0.1.0", "route": [[70.1, 16.0], [70.5, 22.0], [70.2, 26.0]], "route_name": "route.csv", "seed": 1, "selection": {"max_length_m": null, "min_length_m": null, "mmsis": null, "types": [80, 81, 82, 83, 84, 85, 86, 87, 88, 89]}, "side": "both", "within_km": 150.0, "zone_km": 383.925}, "digest": "fd82b73e35a9a2f326c38271d450ae51", "set": "ais"}', 'example', '2026-12-25 18:05:12.687509+00', 'active', false, 0, NULL, NULL, NULL, NULL, '{"sea.land": "peninsula.geojson", "sea.weather": "synthetic"}', 1, 0, '3098ebea9d374b529bcad16d302a92d8', NULL);
INSERT INTO public.tfo_studies VALUES (8, 'failed', 1, 2, '{"max_drift_hours": 12, "max_speed_kmh": 30.0, "min_drift_hours": 8, "min_speed_kmh": 20.0, "tankers": 6}', 'example', '2026-12-25 18:05:16.971396+00', 'active', false, 0, NULL, NULL, NULL, NULL, NULL, 1, 0, '11a62b09f3044ce1ac0f2c6bab7e4fcf', NULL);
INSERT INTO public.tfo_studies VALUES (9, 'unfinished', 1, 2, '{"max_drift_hours": 12, "max_speed_kmh": 30.0, "min_drift_hours": 8, "min_speed_kmh": 20.0, "tankers": 6}', 'example', '2026-12-25 18:05:18.652019+00', 'active', true, 0, NULL, NULL, NULL, NULL, NULL, 3, 0, '3eeb38b443ca448e9875c9e4717973f2', NULL);
INSERT INTO public.tfo_study_heuristics VALUES (4, 1);
INSERT INTO public.tfo_study_heuristics VALUES (5, 1);
INSERT INTO public.tfo_study_scenarios VALUES (1, 1, 'worked', 1, 1, 0);
INSERT INTO public.tfo_study_scenarios VALUES (2, 1, '1', 2, 2, 0);
INSERT INTO public.tfo_study_scenarios VALUES (2, 2, '2', 3, 2, 0);
INSERT INTO public.tfo_study_scenarios VALUES (3, 1, 'day 1', 4, 2, 0);
INSERT INTO public.tfo_study_scenarios VALUES (3, 2, 'day 2', 5, 2, 0);
INSERT INTO public.tfo_study_scenarios VALUES (5, 1, '1', 6, 1, 1);
INSERT INTO public.tfo_study_scenarios VALUES (5, 2, '2', 7, 1, 1);
INSERT INTO public.tfo_study_scenarios VALUES (4, 1, '1', 6, 1, 1);
INSERT INTO public.tfo_study_scenarios VALUES (4, 2, '2', 7, 1, 1);
INSERT INTO public.tfo_study_scenarios VALUES (6, 1, '1', 10, 2, 0);
INSERT INTO public.tfo_study_scenarios VALUES (6, 2, '2', 11, 2, 0);
INSERT INTO public.tfo_study_scenarios VALUES (7, 1, '2024-01-01T03:00Z', 8, 2, 0);
INSERT INTO public.tfo_study_scenarios VALUES (8, 1, '1', 2, 0, 0);
INSERT INTO public.tfo_study_scenarios VALUES (9, 3, '3', 12, 0, 0);
INSERT INTO public.tfo_study_scenarios VALUES (9, 1, '1', 2, 1, 0);
INSERT INTO public.tfo_study_scenarios VALUES (9, 2, '2', 3, 1, 0);
INSERT INTO public.tfo_study_setups VALUES (1, 1, 'static', 1, '2');
INSERT INTO public.tfo_study_setups VALUES (2, 1, 'static', 2, '2');
INSERT INTO public.tfo_study_setups VALUES (2, 2, 'f2-e1-r50', 3, '2');
INSERT INTO public.tfo_study_setups VALUES (3, 1, 'static', 4, 'today');
INSERT INTO public.tfo_study_setups VALUES (3, 2, 'dp-h1', 5, 'today');
INSERT INTO public.tfo_study_setups VALUES (4, 1, 'static', 2, '2');
INSERT INTO public.tfo_study_setups VALUES (5, 1, 'static', 1, '2');
INSERT INTO public.tfo_study_setups VALUES (6, 1, 'static', 6, '1');
INSERT INTO public.tfo_study_setups VALUES (6, 2, 'dp-h1', 7, '1');
INSERT INTO public.tfo_study_setups VALUES (7, 1, 'static', 8, '1');
INSERT INTO public.tfo_study_setups VALUES (7, 2, 'dp-h1', 9, '1');
INSERT INTO public.tfo_study_setups VALUES (8, 1, 'poison', 10, '3');
INSERT INTO public.tfo_study_setups VALUES (9, 1, 'static', 2, '2');
INSERT INTO public.tfo_sweep_values VALUES (4, 1, 'swept', 'model.at_zone_end', '"wrap"', 'wrap', NULL);
INSERT INTO public.tfo_sweep_values VALUES (4, 2, 'swept', 'scenarios.tankers', '2', '2', 2);
INSERT INTO public.tfo_sweep_values VALUES (5, 1, 'swept', 'model.at_zone_end', '"leave"', 'leave', NULL);
INSERT INTO public.tfo_sweep_values VALUES (5, 2, 'swept', 'scenarios.tankers', '2', '2', 2);
INSERT INTO public.tfo_tanker_hours VALUES (4, 1, -3, 50, 8, 50, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 1, -2, 50, 8, 50, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 1, -1, 50, 8, 50, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 1, 0, 50, 8, 50, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 1, 1, 50, 8, 50, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 1, 2, 50, 8, 50, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 1, 3, 50, 8, 50, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 1, 4, 50, 8, 50, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 2, -3, 450, 8, 450, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 2, -2, 450, 8, 450, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 2, -1, 450, 8, 450, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 2, 0, 450, 8, 450, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 2, 1, 450, 8, 450, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 2, 2, 450, 8, 450, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 2, 3, 450, 8, 450, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 2, 4, 450, 8, 450, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 3, -3, 700, 8, 700, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 3, -2, 700, 8, 700, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 3, -1, 700, 8, 700, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 3, 0, 700, 8, 700, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 3, 1, 700, 8, 700, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 3, 2, 700, 8, 700, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 3, 3, 700, 8, 700, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (4, 3, 4, 700, 8, 700, 0, 8, 0, 99);
INSERT INTO public.tfo_tanker_hours VALUES (8, 1, -3, -43.358, 9, -43.358, 18.226, 9, 0, 35.914);
INSERT INTO public.tfo_tanker_hours VALUES (8, 1, -2, -24.645, 9, -24.645, 18.252, 9, 0, 36.579);
INSERT INTO public.tfo_tanker_hours VALUES (8, 1, -1, -5.904, 9, -5.904, 18.277, 9, 0, 37.366);
INSERT INTO public.tfo_tanker_hours VALUES (8, 1, 0, 12.861, 9, 12.861, 18.301, 9, 0, 38.292);
INSERT INTO public.tfo_tanker_hours VALUES (8, 1, 1, 46.393, 9, 46.393, 18.199, 9, 0, 56.505);
INSERT INTO public.tfo_tanker_hours VALUES (8, 1, 2, 65.052, 9, 65.052, 18.171, 9, 0, 53.14);
INSERT INTO public.tfo_tanker_hours VALUES (9, 1, -3, -43.358, 9, -43.358, 18.226, 9, 0, 35.914);
INSERT INTO public.tfo_tanker_hours VALUES (9, 1, -2, -24.645, 9, -24.645, 18.252, 9, 0, 36.579);
INSERT INTO public.tfo_tanker_hours VALUES (9, 1, -1, -5.904, 9, -5.904, 18.277, 9, 0, 37.366);
INSERT INTO public.tfo_tanker_hours VALUES (9, 1, 0, 12.861, 9, 12.861, 18.301, 9, 0, 38.292);
INSERT INTO public.tfo_tanker_hours VALUES (9, 1, 1, 46.393, 9, 46.393, 18.199, 9, 0, 56.505);
INSERT INTO public.tfo_tanker_hours VALUES (9, 1, 2, 65.052, 9, 65.052, 18.171, 9, 0, 53.14);
INSERT INTO public.tfo_tanker_scores VALUES (6, 1, 1, 1, 0.5913382159168545);
INSERT INTO public.tfo_tanker_scores VALUES (6, 1, 1, 2, 5.699697019265262);
INSERT INTO public.tfo_tanker_scores VALUES (7, 1, 1, 1, 0);
INSERT INTO public.tfo_tanker_scores VALUES (7, 1, 1, 2, 4.025269737917068);
INSERT INTO public.tfo_tanker_scores VALUES (6, 2, 1, 1, 0.5913382159168545);
INSERT INTO public.tfo_tanker_scores VALUES (6, 2, 1, 2, 5.699697019265262);
INSERT INTO public.tfo_tanker_scores VALUES (7, 2, 1, 1, 0);
INSERT INTO public.tfo_tanker_scores VALUES (7, 2, 1, 2, 4.025269737917068);
INSERT INTO public.tfo_tankers VALUES (1, 1, 'A', -700, 25, 8);
INSERT INTO public.tfo_tankers VALUES (1, 2, 'B', 0, 20, 10);
INSERT INTO public.tfo_tankers VALUES (1, 3, 'C', 600, 30, 12);
INSERT INTO public.tfo_tankers VALUES (1, 4, 'D', 715, -20, 8);
INSERT INTO public.tfo_tankers VALUES (2, 1, '1', -688.552077801419, 21.15358373271619, 10);
INSERT INTO public.tfo_tankers VALUES (2, 2, '2', -105.69974109808294, -22.877009058510104, 9);
INSERT INTO public.tfo_tankers VALUES (2, 3, '3', -690.5487665381719, -27.196615664338793, 9);
INSERT INTO public.tfo_tankers VALUES (2, 4, '4', 478.9871537231434, 23.323425573478694, 9);
INSERT INTO public.tfo_tankers VALUES (2, 5, '5', -504.6646485126341, -22.55430436426694, 11);
INSERT INTO public.tfo_tankers VALUES (2, 6, '6', 418.9809518129881, -26.182966352936482, 11);
INSERT INTO public.tfo_tankers VALUES (3, 1, '1', 172.11392438801366, -28.923132732779536, 10);
INSERT INTO public.tfo_tankers VALUES (3, 2, '2', -688.50095922964, 23.363925181271878, 9);
INSERT INTO public.tfo_tankers VALUES (3, 3, '3', 623.6578817624045, -21.25955571218157, 9);
INSERT INTO public.tfo_tankers VALUES (3, 4, '4', 240.09455361861782, -25.854879820287366, 9);
INSERT INTO public.tfo_tankers VALUES (3, 5, '5', -47.10110786874222, -29.028238594368606, 11);
INSERT INTO public.tfo_tankers VALUES (3, 6, '6', -735.0425190484442, -24.312269053555944, 8);
INSERT INTO public.tfo_tankers VALUES (4, 1, 'ship 0', 0, 0, 8);
INSERT INTO public.tfo_tankers VALUES (4, 2, 'ship 1', 0, 0, 8);
INSERT INTO public.tfo_tankers VALUES (4, 3, 'ship 2', 0, 0, 8);
INSERT INTO public.tfo_tankers VALUES (6, 1, '1', -688.552077801419, 21.15358373271619, 10);
INSERT INTO public.tfo_tankers VALUES (6, 2, '2', -105.69974109808294, -22.877009058510104, 9);
INSERT INTO public.tfo_tankers VALUES (7, 1, '1', 172.11392438801366, -28.923132732779536, 10);
INSERT INTO public.tfo_tankers VALUES (7, 2, '2', -688.50095922964, 23.363925181271878, 9);
INSERT INTO public.tfo_tankers VALUES (8, 1, '257000001', NULL, 18.52, 9);
INSERT INTO public.tfo_tankers VALUES (9, 1, '257000001', -43.358, 18.226, 9);
INSERT INTO public.tfo_tankers VALUES (10, 1, '1', NULL, 21.05479324759246, 8);
INSERT INTO public.tfo_tankers VALUES (10, 2, '2', NULL, 23.42306489585071, 12);
INSERT INTO public.tfo_tankers VALUES (10, 3, '3', NULL, 26.89235208453804, 9);
INSERT INTO public.tfo_tankers VALUES (10, 4, '4', NULL, 28.84352183186627, 9);
INSERT INTO public.tfo_tankers VALUES (10, 5, '5', NULL, 20.506176243516713, 12);
INSERT INTO public.tfo_tankers VALUES (10, 6, '6', NULL, 22.03292839943969, 9);
INSERT INTO public.tfo_tankers VALUES (11, 1, '1', NULL, 24.572657726458853, 10);
INSERT INTO public.tfo_tankers VALUES (11, 2, '2', NULL, 26.357794039501513, 11);
INSERT INTO public.tfo_tankers VALUES (11, 3, '3', NULL, 29.610150463885418, 10);
INSERT INTO public.tfo_tankers VALUES (11, 4, '4', NULL, 20.22001287539438, 11);
INSERT INTO public.tfo_tankers VALUES (11, 5, '5', NULL, 21.596330894513425, 10);
INSERT INTO public.tfo_tankers VALUES (11, 6, '6', NULL, 24.7178803530139, 11);
INSERT INTO public.tfo_tankers VALUES (12, 1, '1', -188.00975086997457, 22.78978999952899, 11);
INSERT INTO public.tfo_tankers VALUES (12, 2, '2', 357.173203549447, -29.825217723671443, 8);
INSERT INTO public.tfo_tankers VALUES (12, 3, '3', -388.29061035304755, 24.556907891865883, 12);
INSERT INTO public.tfo_tankers VALUES (12, 4, '4', 225.2894919884293, -22.650913871466177, 11);
INSERT INTO public.tfo_tankers VALUES (12, 5, '5', -328.30800652361694, 21.631201799997747, 11);
INSERT INTO public.tfo_tankers VALUES (12, 6, '6', 396.1293774996085, 25.203804394251765, 9);
INSERT INTO public.tfo_watch_coasts VALUES (1, '053f3177a1aa9a769ae06bed5d7efa14ff4987f6a9b41a01dbf04034565ae4db', '\x1f8b0800000000000003ab564a2c4a4d54b28a3634d533d031b3d433d5313207b2cc8df40c6275947212f35280924000943705c99bc5ea40d8e6062015d146867a96e86c0b10db48cf109d0d566386a4d70ccd4c301b0874948af24b4b528136c7d6020091e6646da2000000');
INSERT INTO public.tfo_watch_issues VALUES (1, 1, '2020-02-01 12:00:00+00', '2026-12-25 18:05:15.830404+00', 'schedule', 'static', '053f3177a1aa9a769ae06bed5d7efa14ff4987f6a9b41a01dbf04034565ae4db', 'REPLAY: this is not the present, but the time of recorded reports.
There is no --tug, so the tugs are taken to be at their bases.
Tugs with no MMSI, which are taken to stay where they were given: 1.
The wind is taken to be the same everywhere and always: a steady wind of 20 m/s from 0°.', '{"feed": "feed.jsonl", "least_gain": 0.002, "configuration": {"planner": "static"}, "ships": {"within_km": 150.0, "side": "both", "min_speed_knots": 2.0, "max_gap_hours": 2.0, "drift_speed_kmh": null, "drift_direction": null}, "model": {"zone_km": 1500.0, "tug_max_speed_kmh": 20.0, "tug_min_speed_kmh": 5.0, "detection_delay_hours": 3.0, "horizon_hours": 24, "final_hour": 24, "at_zone_end": "wrap"}, "sea": {"shore_km": 0.0, "stopping_waves_m": 14.0, "least_speed_share": 0.25, "hook_up_hours_per_m": 0.25, "forecast_hours": 66, "forecast_error_ms": 2.0, "forecast_members": 16, "version": 1, "area": [15.0, 69.5, 27.0, 72.0], "land": "583b7eda40c0108afd4ae98abe14f730c8d8edf6ec3d06dd4c1c7faec128c6b6", "drift": {"model": "leeway", "leeway": 0.04, "angle_deg": 0.0, "spread": 0.0, "hours": 48, "step_minutes": null, "members": 1000, "member_seed": 0, "repaired_share": 0.0, "repair_least_hours": 0.2, "repair_median_hours": 0.85, "repair_sigma": 0.95}, "land_name": "peninsula.geojson"}, "weather": {"wind": "a steady wind of 20 m/s from 0\u00b0", "current": "a steady current of 0 m/s toward 0\u00b0", "waves": "waves of 0 m"}}', 'Where to be an hour after 2020-02-01 12:00 UTC, by static:
tug  lat       lon        speed_kmh  speed_knots  course_deg  sent_to
1     70.2000    21.0000          0            0
Tankers under way in the area: 1.
The chance of grounding, if a tanker lost power now:
mmsi       name  no tug  tugs stay  tugs move  soonest
257000002  B     100.0%  100.0%     100.0%      11.6 h
Over the plan''s 24 hours, the tankers'' chances add up to a mean of 1 if the tugs
stay, and 1 if they follow it.
This rests on a model of drift and rescue, which knows no depth, no anchoring
and no other traffic. It is no aid to navigation.', '\x1f8b0800000000000003ed994d6fe3361086ff0a21a03741e0f09b3ef6d43de4b4bda5c6421bcbb110af1448728d60b1ffbdc3216589db454f3d32273de470387c678601e8efd5d20e6fdd345787e7efd5d07eebaa43f57b5557d776a90e9637123fc7a13a8069745dbd8cb769eebe9cba571c711c072eedf0826ba041684f537fc665e7f63a777575ea96b6bf06cfd5d3d3e74f4c68cbc39f40f74fed5b3733de70f6368ccbcc96f1de4ea799a1d3bf6e9c7fe568f34787438cb36ffd705bd0fa6b771ea78e2d978eb5a7bf7bdcb6ae3e9d59bfb0eb382fec7dbc77131bc67b1d8630d2eb89bd4ee36d38b17e60008d6197107ec3fe440f3170d6cf07f4029cffc6eefd72c1e56cb9bdae43fd9976c39199cd4bfb918f7fb0f378bd8e77b279bfb64375c4430709c2999f9f49b220e1b17e7c0bb127507a47dcb83d1d118a8fffdbc7f107262924745ff0b02b78910a5e5049ef6af83316c0ccee970e6b100bac9f43ba29ed986cb20eab71b7f2fd5fdf285a3f7c99bb893af8b04cb72ea424766a3f5062b684d5b04f5fa142850a152a54a850a142850a152a54a850a142898e753575edcb859ef9e8ddb73a98ba7a1faf1fafe3101f689fc136de8adaf8c63b75a4572a2ffdbf185d6a15de118568b820b43a22245ea795c8cd3564e6dae7cbad36818df0919db4c4dae4ec64640fe4de428ed206960d3db1592377e4bccb6cbdd0395bb7db0a1ace75ce52ec42870640e62cd37aa9c81eacdf29038d80f4fc6720723c1a34d290bd303e3257401ca50967549121b2323eda27062589697ff0e1a0db7ec84a903f5011391d4685cdc1a1466e3b3cb201b989839cd2e8948f2c79143a21d8471690b8f65b1253493d6a2030a7242b93d8192a0ae96ce2b89958a72914b062b5266fdce8c464cc01b6cd52bd86c7edfa51ec28f7cfd5ae1b3032585b4f3ae846f90c7574e6e283fa83bdb6918d96bbe6d018b2c958a9185cac898d2976e4243380cb59adf35e6d67dfb1f791ad25258530396b19d969f7507243c99379ea652965ce940861b0b729318a6a66c70a2203975b2277f35e679c9adf3c2e079be6c1a95fb14dee8531bb6eded867d60e6cce3f2d4f0d9f186bde99353aea076357716cc6a425b257190bab766262db72c879159bc444d63a63257566af8cc8d9f96cbf0753ee012f50b3d68ac838d41eb211293e69c89fd190cf5b9bb175291e10e4cfc9b45fba7f5cbcaf54680a629f335e9b9175b8daf1ff416c4319ba3491c186a1b37b9e7e8a3262e71b5938d2de7215fbcacb78d6b5cdd4a61ca28c4a44e543137bd832871caf3680954207dbd4d1dc0171bcc8365e3b7c7721a4dfc6a66e7eb975e1ca38fef8072c71553e1e1e0000');
INSERT INTO public.tfo_watch_issues VALUES (2, 1, '2020-02-01 12:01:00+00', '2026-12-25 18:05:15.883972+00', 'adrift', 'static', '053f3177a1aa9a769ae06bed5d7efa14ff4987f6a9b41a01dbf04034565ae4db', 'ADRIFT: A (MMSI 257000001) seems to be adrift. It reports that it is not under command. It is at 70.3000, 18.0000 and makes 1.5 knots towards 180°. With no tug, its chance of grounding is 100%, and it may ground in 11.6 hours, at 2020-02-01 23:38 UTC. Send tug "1" to 70.1529, 18.0000. It would be there in 5.7 hours, at 2020-02-01 17:43 UTC, and have the tanker in tow after 6.7 hours, with 4.9 hours to spare. The chance of grounding is then 0%.
REPLAY: this is not the present, but the time of recorded reports.
There is no --tug, so the tugs are taken to be at their bases.
Tugs with no MMSI, which are taken to stay where they were given: 1.
The wind is taken to be the same everywhere and always: a steady wind of 20 m/s from 0°.', '{"feed": "feed.jsonl", "least_gain": 0.002, "configuration": {"planner": "static"}, "ships": {"within_km": 150.0, "side": "both", "min_speed_knots": 2.0, "max_gap_hours": 2.0, "drift_speed_kmh": null, "drift_direction": null}, "model": {"zone_km": 1500.0, "tug_max_speed_kmh": 20.0, "tug_min_speed_kmh": 5.0, "detection_delay_hours": 3.0, "horizon_hours": 24, "final_hour": 24, "at_zone_end": "wrap"}, "sea": {"shore_km": 0.0, "stopping_waves_m": 14.0, "least_speed_share": 0.25, "hook_up_hours_per_m": 0.25, "forecast_hours": 66, "forecast_error_ms": 2.0, "forecast_members": 16, "version": 1, "area": [15.0, 69.5, 27.0, 72.0], "land": "583b7eda40c0108afd4ae98abe14f730c8d8edf6ec3d06dd4c1c7faec128c6b6", "drift": {"model": "leeway", "leeway": 0.04, "angle_deg": 0.0, "spread": 0.0, "hours": 48, "step_minutes": null, "members": 1000, "member_seed": 0, "repaired_share": 0.0, "repair_least_hours": 0.2, "repair_median_hours": 0.85, "repair_sigma": 0.95}, "land_name": "peninsula.geojson"}, "weather": {"wind": "a steady wind of 20 m/s from 0\u00b0", "current": "a steady current of 0 m/s toward 0\u00b0", "waves": "waves of 0 m"}}', 'ADRIFT: A (MMSI 257000001) seems to be adrift.
It reports that it is not under command. It is at 70.3000, 18.0000 and makes 1.5
knots towards 180°. With no tug, its chance of grounding is 100%, and it may
ground in 11.6 hours, at 2020-02-01 23:38 UTC. Send tug "1" to 70.1529, 18.0000.
It would be there in 5.7 hours, at 2020-02-01 17:43 UTC, and have the tanker in
tow after 6.7 hours, with 4.9 hours to spare. The chance of grounding is then
0%.
The times are for a tug that is called now, and sails round land. A tug that is
sent guards no other tanker in the figures below.
Where to be an hour after 2020-02-01 12:01 UTC, by static:
tug  lat       lon        speed_kmh  speed_knots  course_deg    sent_to
1     70.1953    20.4715         20         10.8         269  257000001
Tankers under way in the area: 1. Tankers that seem adrift: 1.
The chance of grounding, if a tanker lost power now:
mmsi       name  no tug  tugs stay  tugs move  soonest
257000002  B     100.0%  100.0%     100.0%      11.6 h
Over the plan''s 24 hours, the tankers'' chances add up to a mean of 1 if the tugs
stay, and 1 if they follow it.
This rests on a model of drift and rescue, which knows no depth, no anchoring
and no other traffic. It is no aid to navigation.', '\x1f8b0800000000000003ed59c18adb3010fd95415068c1184b9b38b66fdb5eba879cb6d0436a166d2c2766bd52b0e586b0e4df3ba338c109edb6871e2797e83d496f469e8111a337e1b57d315d2f8ad59bb0fad58842dc8b48b4da8b6291c47738745614328b9348acddd0f5e6a9321b6288d86abbc63d926675d535356ef3dd60225119af9b9684c572f9f8006abe48e827517da95f4c0f329ec38b75be07eff6baab90c9921f43923c27b8e6ab410a12786dece071f5b3a95d67c06f0de8ea67835623f125980757c3a67383ad1abb817de3b7601df86153804c920fb8ee3b710d192232500f1ef0346d35ee84c68294710a5b3aa228d17f3a0cb9bf5a85c3d3c728a3cb58a92992b3f904256936452502d6600dd6600dd6608d6b8df2185d2aefe7df55de349eff6be5ad75dbbf537ad5a5f4a2e5bf965ef96ee97da8b1a042eb7a0f3bb7371d96dc7d44d49fab6a0cdf50e1e438347d812a549fa715fb4c3575b0864c0fbdd7876bfe00b56b5bb70f6b76adb6b7f59a3ed93926e3788cc988c6988c688cc9199de2ca1aff57a33c629028a0d3aba69c24bc1a135e85949ee4f0a3c13c7583076741a5f9294d417bbcddc5d9298d51e6d1588fd90c37974d341a32a458e1a8b14fbde94206875b2ab974b93986dcb9381ca9a9fb8c183162c4881123468c183162c4881123468c188da88c4467f47a1bda5ca7d7c4228dc4ceb5878db3d4640a1ddf7146aa9ba9b0bd5f0fe6aa4fb634c6d3e3e6ce35d68bab37d973fb4cce551e89bd3e501b2bf4d09024e714fecdb28ca0cc554eeee6f12ccfee0293a994982c5eccb23430697ed5bd46593ad3a41f27e1d5504bee1e3e5e37db3e51bf771e2fce8fa8c7f2f80be0ef5731611e0000');
INSERT INTO public.tfo_watch_memories VALUES (1, '{"now":1580558460.0,"heard":1580558460.0,"is_live":false,"standing":{"seconds":1580558460.0,"orders":{"1":{"hours":[0.0,1.0,2.0,3.0,4.0,5.0,6.0,7.0,8.0,9.0,10.0,11.0,12.0,13.0,14.0,15.0,16.0,17.0,18.0,19.0,20.0,21.0,22.0,23.0,24.0],"lat":[70.2,70.195251,70.188964,70.181149,70.171829,70.161016,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856,70.152856],"lon":[21.0,20.471451,19.94318,19.415265,18.887778,18.360797,18.0,18.0,18.0,18.0,18.0,18.0,18.0,18.0,18.0,18.0,18.0,18.0,18.0,18.0,18.0,18.0,18.0,18.0,18.0],"bearing_deg":268.7306002498166,"bearing_seconds":1580558460.0,"sent_to":257000001}},"adrift":{"257000001":1580558460.0}},"spells":"[()]","spells_from":1580558400.0}', '\x504b0304140000000800000021006d7ab41548000000840000000900140074657874732e6e707901001000840000000000000048000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a05e536aa8aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a263a9a3a0ab50a14002e2e272e4700504b0304140000000800000021001ae9906051000000900000000a0014006d696c6c69732e6e707901001000900000000000000051000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a06e9369a1aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a463a9a3a0ab50a14002e06abf90c058c0c0c092a0bc03400504b0304140000000800000021004391bc604b00000088000000080014006d6d73692e6e70790100100088000000000000004b000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a06e536aa2aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a463a9a3a0ab50a14002ea7a6407e47200600504b030414000000080000002100e765f5c24a00000088000000070014006c61742e6e70790100100088000000000000004a000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a06e9369a2aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a463a9a3a0ab50a1400ae036f9f69823000504b030414000000080000002100149ccd394d00000088000000070014006c6f6e2e6e70790100100088000000000000004d000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a06e9369a2aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a463a9a3a0ab50a14002e87cd573919a6eee20200504b030414000000080000002100acaaaac54b00000088000000080014006e616d652e6e70790100100088000000000000004b000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a06e536aa2aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a463a9a3a0ab50a14002e4606060626200600504b030414000000080000002100f5a5ac3048000000840000000900140073706565642e6e707901001000840000000000000048000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a06e536aa4aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a463a9a3a0ab50a14002e0686690c00504b03041400000008000000210048cfa98d48000000840000000a001400636f757273652e6e707901001000840000000000000048000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a06e536aa4aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a463a9a3a0ab50a1400ae00b7003700504b0304140000000800000021006988b71747000000840000000a0014006c656e6774682e6e707901001000840000000000000047000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a06e536aa4aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a463a9a3a0ab50a14002e06200000504b030414000000080000002100af5ea079460000008200000008001400747970652e6e707901001000820000000000000046000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a05e536aa8aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a463a9a3a0ab50a1400ae800000504b03041400000008000000210023337e4646000000820000000a0014007374617475732e6e707901001000820000000000000046000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a05e536aa8aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a463a9a3a0ab50a14002e062600504b030414000000080000002100b96209a34700000088000000080014006265616d2e6e707901001000880000000000000047000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a06e536aa2aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a463a9a3a0ab50a14002e06280000504b030414000000080000002100b96209a347000000880000000b001400647261756768742e6e707901001000880000000000000047000000000000009bec17ea1b10c9c850c650ad9e925a9c5ca46ea5a06e536aa2aea3a09e965f54529498179f5f94920a12774bcc294e058a17672416a402f91a463a9a3a0ab50a14002e06280000504b01021403140000000800000021006d7ab415480000008400000009000000000000000000000080010000000074657874732e6e7079504b01021403140000000800000021001ae9906051000000900000000a00000000000000000000008001830000006d696c6c69732e6e7079504b01021403140000000800000021004391bc604b000000880000000800000000000000000000008001100100006d6d73692e6e7079504b0102140314000000080000002100e765f5c24a000000880000000700000000000000000000008001950100006c61742e6e7079504b0102140314000000080000002100149ccd394d000000880000000700000000000000000000008001180200006c6f6e2e6e7079504b0102140314000000080000002100acaaaac54b0000008800000008000000000000000000000080019e0200006e616d652e6e7079504b0102140314000000080000002100f5a5ac30480000008400000009000000000000000000000080012303000073706565642e6e7079504b010214031400000008000000210048cfa98d48000000840000000a00000000000000000000008001a6030000636f757273652e6e7079504b01021403140000000800000021006988b71747000000840000000a000000000000000000000080012a0400006c656e6774682e6e7079504b0102140314000000080000002100af5ea07946000000820000000800000000000000000000008001ad040000747970652e6e7079504b010214031400000008000000210023337e4646000000820000000a000000000000000000000080012d0500007374617475732e6e7079504b0102140314000000080000002100b96209a347000000880000000800000000000000000000008001af0500006265616d2e6e7079504b0102140314000000080000002100b96209a347000000880000000b0000000000000000000000800130060000647261756768742e6e7079504b0506000000000d000d00c9020000b40600000000');
INSERT INTO public.tfo_watch_tankers VALUES (1, 1, 257000002, false, 1, 'B', 70.3, 16.5, 0, 180, 0, NULL, NULL, 1, 1, 11.620185852050781, 11.620185852050781, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_watch_tankers VALUES (2, 1, 257000001, true, 0, 'A', 70.3, 18, 1.5, 180, 0, NULL, NULL, 1, 0, 11.620185852050781, 11.620185852050781, '1', 70.152856, 18, 5.7, 4.920185852050781);
INSERT INTO public.tfo_watch_tankers VALUES (2, 2, 257000002, false, 1, 'B', 70.3, 16.5, 0, 180, 1, NULL, NULL, 1, 1, 11.620185852050781, 11.620185852050781, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.tfo_watch_tugs VALUES (1, 1, '1', 70.2, 21, 70.2, 21, 0, NULL, NULL, false);
INSERT INTO public.tfo_watch_tugs VALUES (2, 1, '1', 70.195251, 20.471451, 70.2, 21, 10.798689040198521, 268.7306002498166, 257000001, false);
INSERT INTO public.tfo_watches VALUES (1, 'w', 'feed.jsonl', '130c0445f345458294088cfae01d4b5b', 'example', '1 0 example', 'its feed ended', '2026-12-25 18:05:15.657019+00', '2026-12-25 18:05:15.893634+00', NULL);
INSERT INTO public.tfo_weather_blocks VALUES ('0566be599a86757851f8fc2b4310443409728387d5b941f607de72e9ff570f24', '\x780135d341719b3110406141080421e88440124108049d720e848560088260080bc1f75e74ead910ba4fff7367349f76a3d86fdae9cfbfbf7fdaf5e7f32234b57d5dfbae43a786de74e95d531fbaf5a96df0f93fa7233eea5adf8b74201d675fefb1ebd0a9a174f06e291de773940ee6ad7430d3111f57070daf4307f77cedea3d73d7a15343e9e0dd523acee7281dcc5be9603e7f1f9f57c760ae83a1a9addeb3ef3a746a281dbc5b4a07732a1dcc5be960a663d811cc75f075d27babf7ecba0e9d1a4a07ef96d2c19c4a07f3563a98cfbf8b1d8bb90ef2334c6df59eb9ebd0a9a174f06e291de773940ee6ad7430d3b1ec48e63a18ca9dd3ea3d761d3a35940ede2da5e37c86d2c1bc950e663ad28ecdcc9b3aa1a9addeb3ef3a746a281dbc5b4a07732a1dcc5be960a663dbd16ad7d895a1a9e767b5efbca933746a281dfc7c291dcca974306fa583998ef675fd7f7963aeef453a908eb3af3b761d3a35f4a64bef9afad0ad4fa5e3cd8e5e3b3a900ea4e3eceb8eaf33bc4f0da583374be9604ea583792b1dcc74743bde99eb7b910ea4e3eceb8efc0e0e9d1a7ad3a5774d7de8d6a7d2f16ec7a81d1d4807d271f675c7aedc395343e960bf940ee6543a98b7d2c14cc7b0e39bb9be17e9403acebeeed895df659e1a7ad3a5774d7de8d6a7d2f16dc7ac1d1d4807d271f675c7ae43d97142e9605e4a07732a1dcc5be960a663daf1cb5cdf8b74201d675f77ec3a94cf38eff5a64bef9afad0ad4fa5e3d78ea81d1d4807d271f6ecea741d3a959f71e8c0a57430a7d2c1bc950e663ae2eb3fa4e9926b');
INSERT INTO public.tfo_weather_blocks VALUES ('0bceabfa3672d3c019d257666d176be170f5bd3a2b414e34a99eb8a67c765313', '\x78016bd86f12c700040f844dc134880d037c48002606a2d9900000dbd00448');
INSERT INTO public.tfo_weather_blocks VALUES ('173e214d7427cea2693daa7b8c460b625822c903224a9d7336a226b9edf8e356', '\x78016bd86f12c700040f844dc134888d0ad8c000598c4b440e8e00cf9e046c');
INSERT INTO public.tfo_weather_blocks VALUES ('4b0b99042366cf22ea4963243a8555c4b912ed6f1af70952a0de34d5b377c54f', '\x780135d1c16d24390c40518650215404834ec06385d0f7b9e8e47387c050148a42d1c9710cbff46b01e1896e15f763f7e7f7df9fd8ffe4d731fe1e9ba60e9dba34becffb4b6f7d69d3b776fd686e7f76070dcf89dacfbd69ead0a94ba3f6f09e0ebc958ebd47e960a603e9403af2eb74c4b3b3e4ce699a3a74ea523aa2ee74201d480736a583b92b1dccb93d1d8db9da90dff039e97de8d4a5517b5adde9c05be9606e4a0773573a9873ebff1766fe1b95c1bdce7ee39d79789fba346a0fbfd381b7d2c1dc940ee6ae7430e7f6740ce6eac0a8834d53f91b67ead2a83dfc9d0ebc950ee6a6743077a58339b7a763325707461d6c9a3a94df384ba3f630d381b7d2c1dc940ee6ae7430e7f6742ce6eac0a8834d53874e5d1ab5873b1d782b1dcc4de960ee4a07736e4f47d49d0e8cfa0d9ba60e9dba747f53efe9e07e2b1d7b8fd2c1dc950ee6dc9e0e76d08151fbb169ead0a94bd9c5fbe7dcde5fdaf4ad5d3f9adbd3c1b77460d47e6c9a3a74ead2a8b7bca7039f4307f7a6743077a58339b7a7836fe8c0a8fdd83475e8d4a5516f797f29bb999fd3bcbfb5eb47737b3a784b0746edc7a6a943a72e0dded6b9f4563af61ea583b92b1dccb93d1dbca103a3f6ef6f3475e8d4a551dff0fed25b5fcabf8bdf9fd3bd7f34b7a783dfe8c0a8fdd83475e8d4a5516f797fe9ad2f6d4a07ef9e4307f7dc9e0efe460746edc7a6a943a72e8d7acbfb4b6f7d69d3b776e51b4e6e4f07773a306a3f364d1d3a7569f06d9d4b6f7d69d3b7767d1af836bfff0351106785');
INSERT INTO public.tfo_weather_blocks VALUES ('5a0672e5c1587a28b56ec730f91364451bed360de094e5acb3f564496bdead12', '\x78016bd86f12c700041b5e42e807c2a660be801d8476c880d0059320f4823d10fac23308cd206806566f600da1135221f4847e087d602784fef018422bf09983d5075840e8862408bda107423fd806a1051e4268076e0bb07a901ba90d3ed00050db8d20f3986900006bf77006');
INSERT INTO public.tfo_weather_layers VALUES (1, 1, 'wind', 1580515200, 1580536800, 64800, '{"rows": 2, "columns": 3, "wraps": false, "cell_km": 1115.598, "area": [10.0, 65.0, 30.0, 75.0], "nodes": [17, 17], "window": [0, 2, 0, 3]}', '0566be599a86757851f8fc2b4310443409728387d5b941f607de72e9ff570f24');
INSERT INTO public.tfo_weather_layers VALUES (1, 2, 'waves', 1580515200, 1580536800, 64800, '{"rows": 2, "columns": 3, "wraps": false, "cell_km": 1115.598, "area": [10.0, 65.0, 30.0, 75.0], "nodes": [17, 17], "window": [0, 2, 0, 3]}', '0566be599a86757851f8fc2b4310443409728387d5b941f607de72e9ff570f24');
INSERT INTO public.tfo_weather_layers VALUES (2, 1, 'wind', 1580515200, 1580731200, 32400, '{"rows": 2, "columns": 2, "wraps": false, "cell_km": 1115.598, "area": [10.0, 65.0, 30.0, 75.0], "nodes": [17, 17], "window": [0, 2, 0, 2]}', '4b0b99042366cf22ea4963243a8555c4b912ed6f1af70952a0de34d5b377c54f');
INSERT INTO public.tfo_weather_names VALUES (1, 'storm', 1, '10,65,30,75', 'storm.nc', '[]', '2026-12-25 18:05:06.837707+00');
INSERT INTO public.tfo_weather_names VALUES (2, 'gale', 2, '10,65,30,75', 'gale.nc', '[]', '2026-12-25 18:05:07.857372+00');
INSERT INTO public.tfo_weather_pieces VALUES (1, 1, 1580536800, 1580515200, '173e214d7427cea2693daa7b8c460b625822c903224a9d7336a226b9edf8e356');
INSERT INTO public.tfo_weather_pieces VALUES (1, 2, 1580536800, 1580515200, '0bceabfa3672d3c019d257666d176be170f5bd3a2b414e34a99eb8a67c765313');
INSERT INTO public.tfo_weather_pieces VALUES (2, 1, 1580731200, 1580515200, '5a0672e5c1587a28b56ec730f91364451bed360de094e5acb3f564496bdead12');
INSERT INTO public.tfo_weathers VALUES (1, '8e0e815511177350ea7b0dca488c5b3d83c5dd51bde9d76b023c2b7f9acbf3d2');
INSERT INTO public.tfo_weathers VALUES (2, '215c98f91ec602494a2543ae7cacb7d53e2ed5df70dc92b1cbe40abb03fbc073');
SELECT pg_catalog.setval('public.tfo_batches_id_seq', 20, true);
SELECT pg_catalog.setval('public.tfo_configurations_id_seq', 4, true);
SELECT pg_catalog.setval('public.tfo_heuristics_id_seq', 1, true);
SELECT pg_catalog.setval('public.tfo_models_id_seq', 5, true);
SELECT pg_catalog.setval('public.tfo_scenario_sets_id_seq', 3, true);
SELECT pg_catalog.setval('public.tfo_scenarios_id_seq', 12, true);
SELECT pg_catalog.setval('public.tfo_setups_id_seq', 10, true);
SELECT pg_catalog.setval('public.tfo_studies_id_seq', 9, true);
SELECT pg_catalog.setval('public.tfo_watch_issues_id_seq', 2, true);
SELECT pg_catalog.setval('public.tfo_watches_id_seq', 1, true);
SELECT pg_catalog.setval('public.tfo_weather_names_id_seq', 2, true);
SELECT pg_catalog.setval('public.tfo_weathers_id_seq', 2, true);
ALTER TABLE ONLY public.tfo_batches
    ADD CONSTRAINT pk_tfo_batches PRIMARY KEY (id);
ALTER TABLE ONLY public.tfo_configurations
    ADD CONSTRAINT pk_tfo_configurations PRIMARY KEY (id);
ALTER TABLE ONLY public.tfo_failures
    ADD CONSTRAINT pk_tfo_failures PRIMARY KEY (study_id, scenario_number, setup_number, heuristic_id);
ALTER TABLE ONLY public.tfo_heuristics
    ADD CONSTRAINT pk_tfo_heuristics PRIMARY KEY (id);
ALTER TABLE ONLY public.tfo_identity
    ADD CONSTRAINT pk_tfo_identity PRIMARY KEY (uuid);
ALTER TABLE ONLY public.tfo_lands
    ADD CONSTRAINT pk_tfo_lands PRIMARY KEY (digest);
ALTER TABLE ONLY public.tfo_models
    ADD CONSTRAINT pk_tfo_models PRIMARY KEY (id);
ALTER TABLE ONLY public.tfo_recordings
    ADD CONSTRAINT pk_tfo_recordings PRIMARY KEY (scenario_id);
ALTER TABLE ONLY public.tfo_run_scores
    ADD CONSTRAINT pk_tfo_run_scores PRIMARY KEY (scenario_id, setup_id, heuristic_id);
ALTER TABLE ONLY public.tfo_run_ships
    ADD CONSTRAINT pk_tfo_run_ships PRIMARY KEY (scenario_id, setup_id, tanker_number);
ALTER TABLE ONLY public.tfo_run_tankers
    ADD CONSTRAINT pk_tfo_run_tankers PRIMARY KEY (scenario_id, setup_id, tanker_number);
ALTER TABLE ONLY public.tfo_run_tracks
    ADD CONSTRAINT pk_tfo_run_tracks PRIMARY KEY (scenario_id, setup_id);
ALTER TABLE ONLY public.tfo_runs
    ADD CONSTRAINT pk_tfo_runs PRIMARY KEY (scenario_id, setup_id);
ALTER TABLE ONLY public.tfo_scenario_sets
    ADD CONSTRAINT pk_tfo_scenario_sets PRIMARY KEY (id);
ALTER TABLE ONLY public.tfo_scenarios
    ADD CONSTRAINT pk_tfo_scenarios PRIMARY KEY (id);
ALTER TABLE ONLY public.tfo_sea_scenarios
    ADD CONSTRAINT pk_tfo_sea_scenarios PRIMARY KEY (scenario_id);
ALTER TABLE ONLY public.tfo_set_scenarios
    ADD CONSTRAINT pk_tfo_set_scenarios PRIMARY KEY (set_id, number);
ALTER TABLE ONLY public.tfo_setups
    ADD CONSTRAINT pk_tfo_setups PRIMARY KEY (id);
ALTER TABLE ONLY public.tfo_ship_hours
    ADD CONSTRAINT pk_tfo_ship_hours PRIMARY KEY (scenario_id, tanker_number, hour);
ALTER TABLE ONLY public.tfo_ships
    ADD CONSTRAINT pk_tfo_ships PRIMARY KEY (scenario_id, tanker_number);
ALTER TABLE ONLY public.tfo_studies
    ADD CONSTRAINT pk_tfo_studies PRIMARY KEY (id);
ALTER TABLE ONLY public.tfo_study_heuristics
    ADD CONSTRAINT pk_tfo_study_heuristics PRIMARY KEY (study_id, heuristic_id);
ALTER TABLE ONLY public.tfo_study_scenarios
    ADD CONSTRAINT pk_tfo_study_scenarios PRIMARY KEY (study_id, number);
ALTER TABLE ONLY public.tfo_study_setups
    ADD CONSTRAINT pk_tfo_study_setups PRIMARY KEY (study_id, number);
ALTER TABLE ONLY public.tfo_sweep_values
    ADD CONSTRAINT pk_tfo_sweep_values PRIMARY KEY (study_id, place);
ALTER TABLE ONLY public.tfo_tanker_hours
    ADD CONSTRAINT pk_tfo_tanker_hours PRIMARY KEY (scenario_id, tanker_number, hour);
ALTER TABLE ONLY public.tfo_tanker_scores
    ADD CONSTRAINT pk_tfo_tanker_scores PRIMARY KEY (scenario_id, setup_id, heuristic_id, tanker_number);
ALTER TABLE ONLY public.tfo_tankers
    ADD CONSTRAINT pk_tfo_tankers PRIMARY KEY (scenario_id, number);
ALTER TABLE ONLY public.tfo_watch_coasts
    ADD CONSTRAINT pk_tfo_watch_coasts PRIMARY KEY (watch_id, digest);
ALTER TABLE ONLY public.tfo_watch_issues
    ADD CONSTRAINT pk_tfo_watch_issues PRIMARY KEY (id);
ALTER TABLE ONLY public.tfo_watch_memories
    ADD CONSTRAINT pk_tfo_watch_memories PRIMARY KEY (watch_id);
ALTER TABLE ONLY public.tfo_watch_tankers
    ADD CONSTRAINT pk_tfo_watch_tankers PRIMARY KEY (issue_id, number);
ALTER TABLE ONLY public.tfo_watch_tugs
    ADD CONSTRAINT pk_tfo_watch_tugs PRIMARY KEY (issue_id, number);
ALTER TABLE ONLY public.tfo_watches
    ADD CONSTRAINT pk_tfo_watches PRIMARY KEY (id);
ALTER TABLE ONLY public.tfo_weather_blocks
    ADD CONSTRAINT pk_tfo_weather_blocks PRIMARY KEY (digest);
ALTER TABLE ONLY public.tfo_weather_layers
    ADD CONSTRAINT pk_tfo_weather_layers PRIMARY KEY (weather_id, number);
ALTER TABLE ONLY public.tfo_weather_names
    ADD CONSTRAINT pk_tfo_weather_names PRIMARY KEY (id);
ALTER TABLE ONLY public.tfo_weather_pieces
    ADD CONSTRAINT pk_tfo_weather_pieces PRIMARY KEY (weather_id, layer_number, last_second);
ALTER TABLE ONLY public.tfo_weathers
    ADD CONSTRAINT pk_tfo_weathers PRIMARY KEY (id);
ALTER TABLE ONLY public.tfo_workers
    ADD CONSTRAINT pk_tfo_workers PRIMARY KEY (host, process);
ALTER TABLE ONLY public.tfo_schema_version
    ADD CONSTRAINT tfo_schema_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.tfo_configurations
    ADD CONSTRAINT uq_tfo_configurations_digest UNIQUE (digest);
ALTER TABLE ONLY public.tfo_heuristics
    ADD CONSTRAINT uq_tfo_heuristics_digest UNIQUE (digest);
ALTER TABLE ONLY public.tfo_models
    ADD CONSTRAINT uq_tfo_models_digest UNIQUE (digest);
ALTER TABLE ONLY public.tfo_scenario_sets
    ADD CONSTRAINT uq_tfo_scenario_sets_name UNIQUE (name);
ALTER TABLE ONLY public.tfo_scenarios
    ADD CONSTRAINT uq_tfo_scenarios_digest UNIQUE (digest);
ALTER TABLE ONLY public.tfo_setups
    ADD CONSTRAINT uq_tfo_setups_digest UNIQUE (digest);
ALTER TABLE ONLY public.tfo_studies
    ADD CONSTRAINT uq_tfo_studies_name UNIQUE (name);
ALTER TABLE ONLY public.tfo_study_setups
    ADD CONSTRAINT uq_tfo_study_setups_study_id_label_fleet UNIQUE (study_id, label, fleet);
ALTER TABLE ONLY public.tfo_watch_issues
    ADD CONSTRAINT uq_tfo_watch_issues_watch_id_issued_at UNIQUE (watch_id, issued_at);
ALTER TABLE ONLY public.tfo_watches
    ADD CONSTRAINT uq_tfo_watches_name UNIQUE (name);
ALTER TABLE ONLY public.tfo_weather_names
    ADD CONSTRAINT uq_tfo_weather_names_name UNIQUE (name);
ALTER TABLE ONLY public.tfo_weathers
    ADD CONSTRAINT uq_tfo_weathers_digest UNIQUE (digest);
CREATE INDEX ix_tfo_batches_state_study_id_first_scenario_first_setup ON public.tfo_batches USING btree (state, study_id, first_scenario, first_setup);
CREATE INDEX ix_tfo_batches_study_id_claimed_at ON public.tfo_batches USING btree (study_id, claimed_at);
CREATE INDEX ix_tfo_set_scenarios_scenario_id ON public.tfo_set_scenarios USING btree (scenario_id);
CREATE INDEX ix_tfo_set_scenarios_sea_scenario_id ON public.tfo_set_scenarios USING btree (sea_scenario_id);
CREATE INDEX ix_tfo_study_scenarios_scenario_id ON public.tfo_study_scenarios USING btree (scenario_id);
CREATE INDEX ix_tfo_study_setups_setup_id ON public.tfo_study_setups USING btree (setup_id);
CREATE INDEX ix_tfo_sweep_values_sweep ON public.tfo_sweep_values USING btree (sweep);
CREATE INDEX ix_tfo_weather_pieces_block ON public.tfo_weather_pieces USING btree (block);
ALTER TABLE ONLY public.tfo_batches
    ADD CONSTRAINT fk_tfo_batches_study_id FOREIGN KEY (study_id) REFERENCES public.tfo_studies(id);
ALTER TABLE ONLY public.tfo_failures
    ADD CONSTRAINT fk_tfo_failures_study_id FOREIGN KEY (study_id) REFERENCES public.tfo_studies(id);
ALTER TABLE ONLY public.tfo_recordings
    ADD CONSTRAINT fk_tfo_recordings_scenario_id FOREIGN KEY (scenario_id) REFERENCES public.tfo_scenarios(id);
ALTER TABLE ONLY public.tfo_sea_scenarios
    ADD CONSTRAINT fk_tfo_sea_scenarios_scenario_id FOREIGN KEY (scenario_id) REFERENCES public.tfo_scenarios(id);
ALTER TABLE ONLY public.tfo_set_scenarios
    ADD CONSTRAINT fk_tfo_set_scenarios_scenario_id FOREIGN KEY (scenario_id) REFERENCES public.tfo_scenarios(id);
ALTER TABLE ONLY public.tfo_set_scenarios
    ADD CONSTRAINT fk_tfo_set_scenarios_sea_scenario_id FOREIGN KEY (sea_scenario_id) REFERENCES public.tfo_scenarios(id);
ALTER TABLE ONLY public.tfo_set_scenarios
    ADD CONSTRAINT fk_tfo_set_scenarios_set_id FOREIGN KEY (set_id) REFERENCES public.tfo_scenario_sets(id);
ALTER TABLE ONLY public.tfo_setups
    ADD CONSTRAINT fk_tfo_setups_configuration_id FOREIGN KEY (configuration_id) REFERENCES public.tfo_configurations(id);
ALTER TABLE ONLY public.tfo_setups
    ADD CONSTRAINT fk_tfo_setups_model_id FOREIGN KEY (model_id) REFERENCES public.tfo_models(id);
ALTER TABLE ONLY public.tfo_ship_hours
    ADD CONSTRAINT fk_tfo_ship_hours_scenario_id FOREIGN KEY (scenario_id, tanker_number) REFERENCES public.tfo_tankers(scenario_id, number);
ALTER TABLE ONLY public.tfo_ships
    ADD CONSTRAINT fk_tfo_ships_scenario_id FOREIGN KEY (scenario_id, tanker_number) REFERENCES public.tfo_tankers(scenario_id, number);
ALTER TABLE ONLY public.tfo_studies
    ADD CONSTRAINT fk_tfo_studies_model_id FOREIGN KEY (model_id) REFERENCES public.tfo_models(id);
ALTER TABLE ONLY public.tfo_study_heuristics
    ADD CONSTRAINT fk_tfo_study_heuristics_heuristic_id FOREIGN KEY (heuristic_id) REFERENCES public.tfo_heuristics(id);
ALTER TABLE ONLY public.tfo_study_heuristics
    ADD CONSTRAINT fk_tfo_study_heuristics_study_id FOREIGN KEY (study_id) REFERENCES public.tfo_studies(id);
ALTER TABLE ONLY public.tfo_study_scenarios
    ADD CONSTRAINT fk_tfo_study_scenarios_scenario_id FOREIGN KEY (scenario_id) REFERENCES public.tfo_scenarios(id);
ALTER TABLE ONLY public.tfo_study_scenarios
    ADD CONSTRAINT fk_tfo_study_scenarios_study_id FOREIGN KEY (study_id) REFERENCES public.tfo_studies(id);
ALTER TABLE ONLY public.tfo_study_setups
    ADD CONSTRAINT fk_tfo_study_setups_setup_id FOREIGN KEY (setup_id) REFERENCES public.tfo_setups(id);
ALTER TABLE ONLY public.tfo_study_setups
    ADD CONSTRAINT fk_tfo_study_setups_study_id FOREIGN KEY (study_id) REFERENCES public.tfo_studies(id);
ALTER TABLE ONLY public.tfo_sweep_values
    ADD CONSTRAINT fk_tfo_sweep_values_study_id FOREIGN KEY (study_id) REFERENCES public.tfo_studies(id);
ALTER TABLE ONLY public.tfo_tanker_hours
    ADD CONSTRAINT fk_tfo_tanker_hours_scenario_id FOREIGN KEY (scenario_id, tanker_number) REFERENCES public.tfo_tankers(scenario_id, number);
ALTER TABLE ONLY public.tfo_tankers
    ADD CONSTRAINT fk_tfo_tankers_scenario_id FOREIGN KEY (scenario_id) REFERENCES public.tfo_scenarios(id);
ALTER TABLE ONLY public.tfo_watch_coasts
    ADD CONSTRAINT fk_tfo_watch_coasts_watch_id FOREIGN KEY (watch_id) REFERENCES public.tfo_watches(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tfo_watch_issues
    ADD CONSTRAINT fk_tfo_watch_issues_watch_id FOREIGN KEY (watch_id) REFERENCES public.tfo_watches(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tfo_watch_memories
    ADD CONSTRAINT fk_tfo_watch_memories_watch_id FOREIGN KEY (watch_id) REFERENCES public.tfo_watches(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tfo_watch_tankers
    ADD CONSTRAINT fk_tfo_watch_tankers_issue_id FOREIGN KEY (issue_id) REFERENCES public.tfo_watch_issues(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tfo_watch_tugs
    ADD CONSTRAINT fk_tfo_watch_tugs_issue_id FOREIGN KEY (issue_id) REFERENCES public.tfo_watch_issues(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.tfo_weather_layers
    ADD CONSTRAINT fk_tfo_weather_layers_grid_block FOREIGN KEY (grid_block) REFERENCES public.tfo_weather_blocks(digest);
ALTER TABLE ONLY public.tfo_weather_layers
    ADD CONSTRAINT fk_tfo_weather_layers_weather_id FOREIGN KEY (weather_id) REFERENCES public.tfo_weathers(id);
ALTER TABLE ONLY public.tfo_weather_names
    ADD CONSTRAINT fk_tfo_weather_names_weather_id FOREIGN KEY (weather_id) REFERENCES public.tfo_weathers(id);
ALTER TABLE ONLY public.tfo_weather_pieces
    ADD CONSTRAINT fk_tfo_weather_pieces_block FOREIGN KEY (block) REFERENCES public.tfo_weather_blocks(digest);
ALTER TABLE ONLY public.tfo_weather_pieces
    ADD CONSTRAINT fk_tfo_weather_pieces_weather_id FOREIGN KEY (weather_id, layer_number) REFERENCES public.tfo_weather_layers(weather_id, number);

