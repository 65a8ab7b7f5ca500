def test_a_documents_uri_leads_a_program_to_its_statements(site, client):
    site.publish("<p>Text.</p>")
    uri = "/documents/test/"
    answer = client.get(uri, headers={"Accept": "text/turtle"})
    assert (answer.status_code, "Accept" in answer["Vary"]) == (303, True)
    assert "E31_Document" in client.get(answer["Location"]).text
    assert client.get(f"{uri}?format=nt", follow=True)["Content-Type"] == "application/n-triples"
    for accept in ("text/html,application/rdf+xml;q=0.9", "*/*", "application/json", "text/plain"):
        page = client.get(uri, headers={"Accept": accept})
        assert (page.status_code, "Accept" in page["Vary"].split(", ")) == (200, True)
    assert client.get("/documents/none/", headers={"Accept": "text/turtle"}).status_code == 404
