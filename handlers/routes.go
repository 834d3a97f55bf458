package handlers

// routes is the site's table of contents.
func (s *Server) routes() {
	site := s.router
	site.Use(protectAnswers, s.boundTransfers, s.limitRates(), boundBodies())
	site.HTTPErrorHandler = s.answerError
	site.Use(recoverPanics, refuseForeignOrigins, noSniffing)

	site.GET("/", s.homePage)
	site.GET("/how", s.howPage)
	site.GET("/import/:id", s.importPage)
	site.GET("/g/:id", s.overviewPage)
	site.GET("/g/:id/reading", s.readingPage)
	site.GET("/g/:id/search", s.searchPage)
	site.GET("/g/:id/experiments", s.experimentsPage)
	site.GET("/static/*", staticFile)
	site.GET("/healthz", health)

	api := site.Group("/api/v1")
	api.GET("/methods", listMethods)
	api.GET("/graphs", s.listGraphs)
	api.POST("/graphs", s.uploadGraph, s.adds(aGraph))
	api.GET("/graphs/:id", s.describeGraph)
	api.DELETE("/graphs/:id", s.deleteGraph)
	api.GET("/graphs/:id/overview", s.describeOverview)
	api.GET("/graphs/:id/nodes", s.suggestNodes)
	api.GET("/graphs/:id/max-k", s.largestK)
	api.GET("/graphs/:id/search", s.search)
	api.GET("/graphs/:id/watch", s.watch)
	api.POST("/graphs/:id/group", s.downloadGroup)
	api.GET("/graphs/:id/searches", s.listSearches)
	api.POST("/graphs/:id/searches", s.saveSearch, s.adds(aSearch))
	api.DELETE("/graphs/:id/searches/:search", s.deleteSearch)
	api.POST("/graphs/:id/explain", s.explainNode)
	api.POST("/graphs/:id/basis", s.groupBasis)
	api.GET("/graphs/:id/papers", s.jointPapers)
	api.GET("/graphs/:id/experiments", s.listExperiments)
	api.POST("/graphs/:id/experiments", s.startExperiment, s.adds(anExperiment))
	api.GET("/graphs/:id/experiments/:experiment", s.describeExperiment)
	api.DELETE("/graphs/:id/experiments/:experiment", s.deleteExperiment)
	api.POST("/graphs/:id/experiments/:experiment/cancel", s.cancelExperiment)
	api.POST("/graphs/:id/drafts", s.redraftGraph, s.adds(aDraft))
	api.POST("/drafts", s.uploadDraft, s.adds(aDraft))
	api.GET("/drafts/:id", s.describeDraft)
	api.DELETE("/drafts/:id", s.deleteDraft)
	api.POST("/drafts/:id/read", s.readDraft)
	api.POST("/drafts/:id/keep", s.keepDraft, s.adds(aKeptDraft))
}
