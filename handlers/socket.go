package handlers

import (
	"context"
	"encoding/json"
	"net/http"
	"sync"
	"time"

	"github.com/gorilla/websocket"
	"github.com/labstack/echo/v4"
)

const (
	writeWait = 30 * time.Second // a reader that takes nothing for this long is gone
	closeWait = time.Second      // for the reader's answer to our goodbye
)

// socket is a websocket on which many goroutines send and the visitor only listens.
type socket struct {
	conn    *websocket.Conn
	writing sync.Mutex
	gone    chan struct{} // closed when the visitor has left
}

// openSocket upgrades the request. It calls left once the visitor is no longer there.
func openSocket(c echo.Context, left context.CancelFunc) (*socket, error) {
	var refusal error
	upgrader := websocket.Upgrader{CheckOrigin: ownOrigin, Error: keepRefusal(&refusal)}
	conn, err := upgrader.Upgrade(c.Response(), c.Request(), nil)
	if refusal != nil {
		return nil, refusal
	}
	c.Response().Committed = true // the connection is no longer Echo's to answer on
	if err != nil {
		return nil, err
	}
	s := &socket{conn: conn, gone: make(chan struct{})}
	context.AfterFunc(c.Request().Context(), func() {
		select {
		case <-s.gone:
		case <-time.After(closeWait): // a stalled reader must not hold up a shutdown
			s.drop()
		}
	})
	go func() {
		defer close(s.gone)
		defer left()
		for { // reading is how a close is noticed
			if _, _, err := conn.NextReader(); err != nil {
				return
			}
		}
	}()
	return s, nil
}

// keepRefusal stores a failed handshake's error, so that it is answered like any other.
func keepRefusal(refusal *error) func(http.ResponseWriter, *http.Request, int, error) {
	return func(_ http.ResponseWriter, _ *http.Request, status int, reason error) {
		*refusal = newProblem(status, codeBadRequest, "This address is a websocket (%v). For a plain answer, use search in place of watch.", reason)
	}
}

// send writes one JSON message. A failure drops the connection, which counts as the visitor leaving.
func (s *socket) send(message any) {
	data, err := json.Marshal(message)
	s.writing.Lock()
	defer s.writing.Unlock()
	if err == nil {
		err = s.conn.SetWriteDeadline(time.Now().Add(writeWait))
	}
	if err == nil {
		err = s.conn.WriteMessage(websocket.TextMessage, data)
	}
	if err != nil {
		s.drop()
	}
}

// drop cuts the connection, which also ends a blocked send.
func (s *socket) drop() {
	_ = s.conn.Close() // it may be closed already
}

// close says goodbye, and waits briefly for the answer.
func (s *socket) close() {
	deadline := time.Now().Add(closeWait)
	if s.conn.WriteControl(websocket.CloseMessage, websocket.FormatCloseMessage(websocket.CloseNormalClosure, ""), deadline) == nil {
		select {
		case <-s.gone:
		case <-time.After(time.Until(deadline)):
		}
	}
	s.drop()
	<-s.gone
}
