package handlers

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"example.com/leks/engine"
	"example.com/leks/handlers/internal/store"
	"example.com/leks/web"
)

func (s *Server) experimentsPage(c echo.Context) error {
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	switch {
	case s.config.Access.ReadOnly:
		return errReadOnlySite
	case graph.Shared:
		return errReadOnlyLink
	}
	return render(c, http.StatusOK, web.ExperimentsPage(s.site(), graphView(graph), engine.Methods(), s.config.MaxSearchTime))
}

func (s *Server) startExperiment(c echo.Context) error {
	g, release, err := s.openGraph(c)
	if err != nil {
		return err
	}
	begun := false
	defer func() {
		if !begun {
			release()
		}
	}()
	settings, err := s.readExperiment(c, g)
	if err != nil {
		return err
	}
	ctx, owner := context.WithoutCancel(c.Request().Context()), s.visitor(c)
	about, err := s.store.AddExperiment(ctx, owner, c.Param("id"), settings)
	if err != nil {
		return err
	}
	about.State = store.Running
	if err := s.beginExperiment(owner, about, g, release); err != nil {
		return cmp.Or(s.store.DeleteExperiment(ctx, owner, about.Graph, about.ID), err)
	}
	begun = true
	return s.created(c, "/graphs/"+about.Graph+"/experiments/"+about.ID, about)
}

func (s *Server) readExperiment(c echo.Context, g *engine.Graph) (e engine.Experiment, err error) {
	decoder := json.NewDecoder(c.Request().Body)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&e); err != nil && !errors.Is(err, io.EOF) {
		return e, badQuery(`Send the settings as JSON, such as {"vary":["k"],"queries":20} (%v).`, err)
	}
	limit := s.config.MaxSearchTime.Seconds() * 1000
	if max(e.TimeMillis, e.TimeoutMillis) > limit {
		return e, s.tooMuchSearchTime()
	}
	e.MaxNodes = s.config.MaxQueryNodes
	if e, err = g.CheckExperiment(e); err != nil {
		return e, err
	}
	e.TimeoutMillis = min(e.TimeoutMillis, limit)
	return e, nil
}

func (s *Server) listExperiments(c echo.Context) error {
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	// The run is looked up first: once it is gone, its findings are in the store.
	run, running := s.runOn(s.visitor(c), graph.ID)
	experiments, err := s.store.Experiments(c.Request().Context(), s.visitor(c), graph.ID)
	if err != nil {
		return err
	}
	for i := range experiments {
		if running && run.latest.Load().ID == experiments[i].ID {
			experiments[i] = *run.latest.Load()
			experiments[i].Trials = nil
		}
	}
	return c.JSON(http.StatusOK, echo.Map{"experiments": experiments})
}

// namedRun finds the experiment that the route names, if it is running.
func (s *Server) namedRun(c echo.Context) (*experimentRun, bool) {
	run, running := s.runOn(s.visitor(c), c.Param("id"))
	return run, running && run.latest.Load().ID == c.Param("experiment")
}

func (s *Server) describeExperiment(c echo.Context) error {
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	format := c.QueryParam("format")
	var e store.Experiment
	if run, running := s.namedRun(c); running {
		e = *run.latest.Load()
	} else if e, err = s.store.Experiment(c.Request().Context(), s.visitor(c), graph.ID, c.Param("experiment"), format == "trials"); err != nil {
		return err
	}
	write, name := e.WritePoints, "-experiment.csv"
	switch format {
	case "":
		e.Trials = nil
		return c.JSON(http.StatusOK, e)
	case "trials":
		write, name = e.WriteTrials, "-experiment-searches.csv"
	case "csv":
	default:
		return badQuery("format must be csv or trials, and is %q.", format)
	}
	var file bytes.Buffer
	if err := write(&file); err != nil {
		return err
	}
	return attach(c, slug(graph.Name)+name, groupTypes["csv"], file.Bytes())
}

func (s *Server) cancelExperiment(c echo.Context) error {
	if run, running := s.namedRun(c); running {
		run.stop()
	}
	return s.describeExperiment(c)
}

func (s *Server) deleteExperiment(c echo.Context) error {
	graph, err := s.findGraph(c)
	if err != nil {
		return err
	}
	if run, running := s.namedRun(c); running {
		run.stop()
	}
	if err := s.store.DeleteExperiment(c.Request().Context(), s.visitor(c), graph.ID, c.Param("experiment")); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}
