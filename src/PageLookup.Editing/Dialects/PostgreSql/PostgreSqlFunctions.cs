namespace PageLookup.Editing.Dialects.PostgreSql;

/// <summary>The functions behind PostgreSQL's triggers and its new ids.</summary>
internal sealed class PostgreSqlFunctions(SqlSyntax syntax, SiteSchema schema)
{
    private const string HistoryColumns =
        "tableName, operation, lang, internalId, item, changed, oldRow, newRow, batch, author";

    // The numbers of transactions start again after a restore, so the time goes with them.
    private const string Origin = "txid_current() || ' ' || now()::text, session_user";

    private readonly string prefix = schema.Prefix;

    public MigrationStep[] All() =>
        [
            new(StepKind.Table, $"CREATE SEQUENCE IF NOT EXISTS {prefix}internal_ids"),
            new(StepKind.Table, NextInternalId(), SearchTemporaryTablesLast(prefix + "next_internal_id")),
            new(StepKind.EditTrigger, [LeaveRedirect(), .. ForTriggersOnly("leave_redirect")]),
            new(StepKind.EditTrigger, NowInUtc()),
            new(StepKind.HistoryFunction, RecordedRowOf()),
            new(StepKind.HistoryFunction, Record()),
            new(StepKind.HistoryFunction, [RecordEdit(), .. ForTriggersOnly("record_edit")]),
            new(StepKind.HistoryFunction, [RecordFileEdit(), .. ForTriggersOnly("record_file_edit")]),
        ];

    // A function that runs as the owner would otherwise find the caller's temporary tables before the site's.
    public static string SearchTemporaryTablesLast(string function) =>
        $"""
            DO $$ BEGIN
              EXECUTE format('ALTER FUNCTION {function}() SET search_path = %s, pg_temp',
                (SELECT string_agg(quote_ident(name), ', ') FROM unnest(current_schemas(false)) name));
            END $$
            """;

    // Anyone who may run a trigger's function can put it on a temporary table, and so write as the owner.
    private string[] ForTriggersOnly(string function) =>
        [SearchTemporaryTablesLast(prefix + function), $"REVOKE ALL ON FUNCTION {prefix}{function}() FROM PUBLIC"];

    // An identity column would collide with the ids that editors type themselves.
    private string NextInternalId() =>
        $"""
            CREATE OR REPLACE FUNCTION {prefix}next_internal_id() RETURNS bigint
            LANGUAGE plpgsql SECURITY DEFINER AS $$
            DECLARE
              highest bigint := (SELECT max({Name(schema.Structure, "internalId")}) FROM {Name(schema.Structure)});
            BEGIN
              PERFORM setval('{prefix}internal_ids', highest) FROM {prefix}internal_ids WHERE highest >= last_value;
              RETURN nextval('{prefix}internal_ids');
            END $$
            """;

    // The redirect names the page and not the new id, so any run of renames is one hop.
    private string LeaveRedirect()
    {
        var pageId = Name(schema.Pages, "pageId");
        return $"""
            CREATE OR REPLACE FUNCTION {prefix}leave_redirect() RETURNS trigger
            LANGUAGE plpgsql SECURITY DEFINER AS $$
            BEGIN
              IF OLD.{pageId}::text <> NEW.{pageId}::text
                AND current_setting('pagelookup.undoing', true) IS DISTINCT FROM 'on' THEN
                INSERT INTO {Name(schema.Redirects)} (pageId, lang, internalId)
                VALUES (OLD.{pageId}, NEW.{Name(schema.Pages, "lang")}, NEW.{Name(schema.Pages, "internalId")})
                ON CONFLICT (pageId) DO UPDATE
                  SET lang = excluded.lang, internalId = excluded.internalId, url = NULL{ResetStatus};
              END IF;
              RETURN NULL;
            END $$
            """;
    }

    // A column with no zone stores now() as the session's local time, and the site reads it as UTC.
    private string NowInUtc()
    {
        // A time may have been rounded to whole seconds, or be that of the statement and not of its transaction.
        static string IsNear(string column, string time) => $"NEW.{column} BETWEEN {time} - second AND {time} + second";
        var corrections = schema
            .ScheduleColumns.Select(column => Name(schema.Pages, column))
            .Select(column =>
                $"""
                      IF pg_typeof(NEW.{column}) = 'timestamp'::regtype THEN
                        IF NEW.{column} IS DISTINCT FROM OLD.{column} AND ({IsNear(column, "localtimestamp")}
                          OR {IsNear(column, "clock_timestamp()::timestamp")}) THEN
                          NEW.{column} := least(NEW.{column}::timestamptz, clock_timestamp()) AT TIME ZONE 'UTC';
                        END IF;
                      END IF;
                    """
            );
        return $"""
            CREATE OR REPLACE FUNCTION {prefix}now_in_utc() RETURNS trigger
            LANGUAGE plpgsql AS $$
            DECLARE
              second CONSTANT interval := '1 second';
            BEGIN
            {string.Join('\n', corrections)}
              RETURN NEW;
            EXCEPTION WHEN undefined_column THEN
              RETURN NEW;
            END $$
            """;
    }

    // Rows are taken whole, so a new column needs no new trigger. A JSON null is named again, to tell it from NULL.
    private string RecordedRowOf() =>
        $$"""
            CREATE OR REPLACE FUNCTION {{prefix}}recorded_row(cells anyelement, relation oid) RETURNS json
            LANGUAGE plpgsql AS $$
            DECLARE
              recorded json := pg_catalog.to_json(cells);
              json_column text;
              is_json_null boolean;
            BEGIN
              FOR json_column IN
                SELECT attname FROM pg_attribute
                WHERE attrelid = relation AND atttypid IN ('json'::regtype, 'jsonb'::regtype)
              LOOP
                EXECUTE format('SELECT btrim(($1).%I::text) = ''null''', json_column) INTO is_json_null USING cells;
                IF is_json_null THEN
                  recorded := format('%s,%s:{{RecordedRow.JsonNull}}}', left(recorded::text, -1), to_json(json_column));
                END IF;
              END LOOP;
              RETURN recorded;
            END $$
            """;

    // A json column may hold escapes that the server refuses to read, so the names are read from copies without them.
    private string Record() =>
        $$"""
            CREATE OR REPLACE FUNCTION {{prefix}}record(role text, old_row json, new_row json) RETURNS void
            LANGUAGE plpgsql AS $$
            DECLARE
              old_cells json := replace(old_row::text, E'\\u', E'\\t');
              new_cells json := replace(new_row::text, E'\\u', E'\\t');
              cells json;
            BEGIN
              IF old_row::text = new_row::text THEN
                RETURN;
              END IF;
              cells := (SELECT json_object_agg(lower(key), value) FROM json_each(coalesce(new_cells, old_cells))
                WHERE lower(key) IN ({{KeyNames}}));
              INSERT INTO {{HistoryName}} ({{HistoryColumns}})
              VALUES (role, CASE WHEN old_row IS NULL THEN 'INSERT' WHEN new_row IS NULL
                THEN 'DELETE' ELSE 'UPDATE' END,
                cells ->> 'lang', substring(cells ->> 'internalid' FROM '^-?[0-9]{1,18}$')::bigint,
                CASE role
                  {{ItemCases}}
                  ELSE cells ->> 'pageid'
                END,
                CASE WHEN old_row IS NOT NULL AND new_row IS NOT NULL THEN (
                  SELECT string_agg(key, ',') FROM json_each(new_cells) WHERE value::text <> (old_cells -> key)::text)
                END,
                old_row::text, new_row::text, {{Origin}});
            END $$
            """;

    // The settings make a row's text the same from every client.
    private string RecordEdit() =>
        $"""
            CREATE OR REPLACE FUNCTION {prefix}record_edit() RETURNS trigger
            LANGUAGE plpgsql SECURITY DEFINER
            SET timezone = 'UTC' SET extra_float_digits = 3 SET bytea_output = 'hex' SET intervalstyle = 'postgres'
            SET datestyle = 'ISO' AS $$
            BEGIN
              IF TG_OP = 'TRUNCATE' THEN
                EXECUTE format('SELECT {prefix}record($1, {prefix}recorded_row(gone.*, $2), NULL) FROM %s gone',
                  TG_RELID::regclass) USING TG_ARGV[0], TG_RELID;
            {RecordInsertQuickly(schema.Pages)}
            {RecordInsertQuickly(schema.Structure)}
              ELSE
                PERFORM {prefix}record(TG_ARGV[0],
                  CASE WHEN TG_OP <> 'INSERT' THEN {prefix}recorded_row(OLD, TG_RELID) END,
                  CASE WHEN TG_OP <> 'DELETE' THEN {prefix}recorded_row(NEW, TG_RELID) END);
              END IF;
              RETURN NULL;
            END $$
            """;

    // A file's bytes are kept once, beside the history. Its recorded rows have only their version.
    private string RecordFileEdit()
    {
        string Keep(string source) =>
            $"""
                INSERT INTO {Name(schema.KeptFiles)} (version, keptAt, content)
                      SELECT version, statement_timestamp() AT TIME ZONE 'UTC', content FROM {source}
                      ON CONFLICT (version) DO UPDATE SET keptAt = excluded.keptAt
                """;

        return $"""
            CREATE OR REPLACE FUNCTION {prefix}record_file_edit() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER
            SET timezone = 'UTC' SET extra_float_digits = 3 SET bytea_output = 'hex' SET intervalstyle = 'postgres'
            SET datestyle = 'ISO' AS $$
            DECLARE
              gone record;
            BEGIN
              IF TG_OP = 'TRUNCATE' THEN
                FOR gone IN SELECT * FROM {Name(schema.Files)} LOOP
                  {Keep("(SELECT gone.version, gone.content) old_file")};
                  gone.content := NULL;
                  PERFORM {prefix}record('files', {prefix}recorded_row(gone, TG_RELID), NULL);
                END LOOP;
                RETURN NULL;
              END IF;
              IF TG_OP = 'DELETE' OR OLD.version <> NEW.version THEN
                  {Keep("(SELECT OLD.version, OLD.content) old_file")};
              END IF;
              OLD.content := NULL;
              NEW.content := NULL;
              PERFORM {prefix}record('files',
                CASE WHEN TG_OP <> 'INSERT' THEN {prefix}recorded_row(OLD, TG_RELID) END,
                CASE WHEN TG_OP <> 'DELETE' THEN {prefix}recorded_row(NEW, TG_RELID) END);
              RETURN NULL;
            END $$
            """;
    }

    // Loads go to these two tables, whose keys are known. A row without the word null in it has no JSON null.
    private string RecordInsertQuickly(Table table)
    {
        string Key(string column) => table == schema.Pages ? $"NEW.{Name(table, column)}" : "NULL";
        var keys = $"{Key("lang")}, NEW.{Name(table, "internalId")}, {Key("pageId")}";
        return !table.Find("internalId")!.IsInteger
            ? ""
            : $"""
                  ELSIF TG_OP = 'INSERT' AND TG_ARGV[0] = '{table.Role}' AND strpos(NEW::text, 'null') = 0 THEN
                    INSERT INTO {Name(schema.History)} ({HistoryColumns})
                    VALUES ('{table.Role}', 'INSERT', {keys}, NULL,
                      NULL, pg_catalog.to_json(NEW)::text, {Origin});
                """;
    }

    private static IEnumerable<TableDescription> TablesWithItems =>
        SiteTables.All.Where(table => table.Item is not ["pageId"]);

    private static string ItemCases =>
        string.Join("\n      ", TablesWithItems.OrderBy(table => table.Item.Length).Select(ItemCase));

    private static string KeyNames
    {
        get
        {
            string[] names = ["lang", "internalId", "pageId", .. TablesWithItems.SelectMany(table => table.Item)];
            return string.Join(", ", names.Distinct().Select(name => $"'{name.ToLowerInvariant()}'"));
        }
    }

    private string ResetStatus => TriggerSet.ResetStatus(schema);

    private string HistoryName => Name(schema.History);

    private static string ItemCase(TableDescription table)
    {
        var cells = string.Join(", ", table.Item.Select(column => $"cells ->> '{column.ToLowerInvariant()}'"));
        var slots = string.Join('/', table.Item.Select(_ => "%s"));
        var item = table.Item.Length == 1 ? cells : $"format('{slots}',\n        {cells})";
        return $"WHEN '{table.Role}' THEN {item}";
    }

    private string Name(Table table) => syntax.Typed(table.Name);

    private string Name(Table table, string column) => syntax.Typed(table.Find(column)!.Name);
}
